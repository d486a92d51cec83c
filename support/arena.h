// Arenas own all memory. They form a tree, and freeing one frees those below it. Allocation never
// returns NULL: past the context's budget it fails with STATUS_LIMIT.
#pragma once

#include "support/context.h"

typedef struct Arena Arena;

// The root of a tree, with a new context. NULL when the system has no memory for it.
Arena *arena_root(size_t memory_limit);
Arena *arena_child(Arena *parent);
void arena_free(Arena *arena);
Context *arena_context(const Arena *arena);

// Zeroed memory that lives as long as the arena.
void *arena_alloc(Arena *arena, size_t count, size_t size);
#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);

// Memory that may grow, or go, before the arena does. It is not zeroed.
void *arena_resize(Arena *arena, void *block, size_t bytes);
void arena_release(Arena *arena, void *block);

// Hands the arena something that another library allocated.
void arena_on_free(Arena *arena, void (*cleanup)(void *resource), void *resource);

_Noreturn void arena_out_of_memory(Arena *arena);
