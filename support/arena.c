#include "support/arena.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

typedef struct Block {
  struct Block *next, **link; // `link` is the pointer that leads here
  size_t bytes;
  max_align_t data[];
} Block;

typedef struct Cleanup {
  struct Cleanup *next;
  void (*run)(void *resource);
  void *resource;
} Cleanup;

struct Arena {
  Context *context;
  Arena *first_child, *next, **link;
  Block *blocks;
  Cleanup *cleanups;
  char *unused; // the tail of the newest chunk
  size_t unused_bytes, chunk_bytes;
};

typedef struct {
  Arena arena;
  Context context;
} Root;

// AddressSanitizer sees only the edges of real allocations, so under it nothing shares a chunk.
#ifdef TMC_SANITIZE
enum { FIRST_CHUNK = 0, LARGEST_CHUNK = 0 };
#else
enum { FIRST_CHUNK = 1024, LARGEST_CHUNK = 16 << 20 };
#endif

Arena *arena_root(size_t memory_limit) {
  Root *root = calloc(1, sizeof *root);
  if (!root) return NULL;
  root->context.memory_limit = memory_limit;
  root->arena.context = &root->context;
  root->arena.chunk_bytes = FIRST_CHUNK;
  return &root->arena;
}

Arena *arena_child(Arena *parent) {
  Arena *arena = calloc(1, sizeof *arena);
  if (!arena) arena_out_of_memory(parent);
  arena->context = parent->context;
  arena->chunk_bytes = FIRST_CHUNK;
  arena->next = parent->first_child;
  if (arena->next) arena->next->link = &arena->next;
  arena->link = &parent->first_child;
  parent->first_child = arena;
  return arena;
}

void arena_free(Arena *arena) {
  if (!arena) return;
  for (Arena *child = arena->first_child, *next; child; child = next) {
    next = child->next;
    arena_free(child);
  }
  for (Cleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->next)
    cleanup->run(cleanup->resource);
  for (Block *block = arena->blocks, *next; block; block = next) {
    next = block->next;
    arena->context->memory_used -= sizeof(Block) + block->bytes;
    free(block);
  }
  if (arena->link) {
    *arena->link = arena->next;
    if (arena->next) arena->next->link = arena->link;
  } else {
    diagnostics_clear(arena->context);
  }
  free(arena);
}

Context *arena_context(const Arena *arena) { return arena->context; }

void arena_out_of_memory(Arena *arena) {
  fail(arena, STATUS_LIMIT, NOWHERE, "memory limit: the system refused more than %zu MiB",
       arena->context->memory_used / MEBIBYTE);
}

static Block *block_of(void *data) { return (Block *)((char *)data - offsetof(Block, data)); }

// Building a large term spends more time on page faults than on anything else.
static void prefer_huge_pages(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
  size_t huge_page = 2 * MEBIBYTE, skipped = -(uintptr_t)start % huge_page;
  if (bytes >= skipped + huge_page)
    madvise(start + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#else
  (void)start, (void)bytes;
#endif
}

static _Noreturn void fail_at_limit(Arena *arena) {
  size_t limit = arena->context->memory_limit;
  bool is_small = limit < MEBIBYTE;
  fail(arena, STATUS_LIMIT, NOWHERE,
       "memory limit: this needs more than %zu %s; --max-memory raises the limit",
       limit / (is_small ? 1024 : MEBIBYTE), is_small ? "KiB" : "MiB");
}

void *arena_resize(Arena *arena, void *data, size_t bytes) {
  Context *context = arena->context;
  Block *old = data ? block_of(data) : NULL;
  size_t others = context->memory_used - (old ? sizeof(Block) + old->bytes : 0);
  if (bytes > context->memory_limit || others + sizeof(Block) + bytes > context->memory_limit)
    fail_at_limit(arena);
  Block *block = realloc(old, sizeof(Block) + bytes);
  if (!block) arena_out_of_memory(arena);
  if (!data) {
    prefer_huge_pages((char *)block, bytes);
    block->next = arena->blocks;
    block->link = &arena->blocks;
  }
  *block->link = block;
  if (block->next) block->next->link = &block->next;
  block->bytes = bytes;
  context->memory_used = others + sizeof(Block) + bytes;
  return block->data;
}

void arena_release(Arena *arena, void *data) {
  if (!data) return;
  Block *block = block_of(data);
  *block->link = block->next;
  if (block->next) block->next->link = block->link;
  arena->context->memory_used -= sizeof(Block) + block->bytes;
  free(block);
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes)) bytes = SIZE_MAX;
  if (bytes >= MIN(arena->chunk_bytes / 2, MEBIBYTE))
    return memset(arena_resize(arena, NULL, bytes), 0, bytes);
  bytes = (bytes + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
  if (bytes >= arena->unused_bytes) {
    arena->unused = arena_resize(arena, NULL, arena->chunk_bytes);
    arena->unused_bytes = arena->chunk_bytes;
    // Chunks grow only while they are a small share of what may still be taken.
    size_t room = arena->context->memory_limit - arena->context->memory_used;
    if (arena->chunk_bytes != LARGEST_CHUNK && arena->chunk_bytes * 32 < room)
      arena->chunk_bytes *= 2;
  }
  char *memory = arena->unused;
  arena->unused += bytes;
  arena->unused_bytes -= bytes;
  return memset(memory, 0, bytes);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
  void *copy = arena_alloc(arena, count, size);
  return count ? memcpy(copy, items, count * size) : copy;
}

void arena_on_free(Arena *arena, void (*cleanup)(void *resource), void *resource) {
  Cleanup *entry = NEW(arena, Cleanup);
  *entry = (Cleanup){arena->cleanups, cleanup, resource};
  arena->cleanups = entry;
}
