#include "encoder/tapes.h"

// left  = λk l a r. a append_0 … append__ (λr. l L_0 … L__ L_ε k r) r
// L_c   = λl k r. k l ⌈c⌉ r        L_ε = λk r. k ε ⌈_⌉ r
// They pass the tape to k with the head moved. `right` is the mirror image.
void define_moves(Builder *builder, const char *tape, const char *const *labels, size_t symbols) {
  Arena *scratch = builder->scratch;
  const char *appends = for_labels(builder, format(scratch, "append_%s_#", tape), labels, symbols);
  const char *blank = labels[symbols - 1];
  define(builder, format(scratch, "left_%s", tape),
         "λk l a r. a %s (λr. l %s (λk r. k empty_%s %s_%s r) k r) r", appends,
         for_labels(builder, format(scratch, "(λl k r. k l %s_# r)", tape), labels, symbols), tape,
         tape, blank);
  define(builder, format(scratch, "right_%s", tape),
         "λk l a r. a %s (λl. r %s (λk l. k l %s_%s empty_%s) k l) l", appends,
         for_labels(builder, format(scratch, "(λr k l. k l %s_# r)", tape), labels, symbols), tape,
         blank, tape);
}

static const InputTape *mathematical(Builder *builder) {
  static const InputTape tape = {"i n",   "n'",          "i n'",       "lookup (λb. b ",
                                 ") n i", {"pred", "n"}, {"succ", "n"}};
  define(builder, "load", "λk i. k i zero");
  return &tape;
}

// The suffix s is one more pointer into the input. Only a move to the left has to walk.
static const InputTape *cursor(Builder *builder) {
  static const InputTape tape = {
      "i n s", "n' s'", "i n' s'", "head (λb. b ", ") s", {"retreat", "n i"}, {"advance", "n s"}};
  define(builder, "load", "λk i. k i zero i");
  define(builder, "skip", "λs k n. succ (λm. k m s) n");
  define(builder, "advance", "λk n s. s %s I k n",
         for_labels(builder, "skip", builder->input_labels, builder->encoding->input.size));
  define(builder, "retreat", "λk n i. pred (λm. seek (λs. k m s) m i) n");
  return &tape;
}

// Each symbol that the head passes is copied into a closure, so this takes linear space.
static const InputTape *intrinsic(Builder *builder) {
  static const InputTape tape = {
      "l0 a0 r0", "l0' a0' r0'",           "l0' a0' r0'",           "a0 ",
      "",         {"left_in", "l0 a0 r0"}, {"right_in", "l0 a0 r0"}};
  const ScottAlphabet *input = &builder->encoding->input;
  name_term(builder, "empty_in", "", scott_empty(input));
  define_appends(builder, "append_in_", input, builder->input_labels);
  define_moves(builder, "in", builder->input_labels, input->size);
  define(builder, "load", "λk i. i %s I k",
         for_labels(builder, "(λr k. k empty_in in_# r)", builder->input_labels, input->size));
  return &tape;
}

const InputTape *define_input_tape(Builder *builder) {
  EncodingKind kind = builder->encoding->kind;
  return kind == ENCODING_CURSOR      ? cursor(builder)
         : kind == ENCODING_INTRINSIC ? intrinsic(builder)
                                      : mathematical(builder);
}
