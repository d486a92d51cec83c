#include "tmc/reports/tex.h"

#include "support/diagnostic.h"

#include <ctype.h>

static const char *const symbols[][2] = {{"α", "\\alpha"},
                                         {"β", "\\beta"},
                                         {"γ", "\\gamma"},
                                         {"δ", "\\delta"},
                                         {"ε", "\\epsilon"},
                                         {"ζ", "\\zeta"},
                                         {"η", "\\eta"},
                                         {"θ", "\\theta"},
                                         {"ι", "\\iota"},
                                         {"κ", "\\kappa"},
                                         {"λ", "\\lambda"},
                                         {"μ", "\\mu"},
                                         {"ν", "\\nu"},
                                         {"ξ", "\\xi"},
                                         {"ο", "o"},
                                         {"π", "\\pi"},
                                         {"ρ", "\\rho"},
                                         {"ς", "\\varsigma"},
                                         {"σ", "\\sigma"},
                                         {"τ", "\\tau"},
                                         {"υ", "\\upsilon"},
                                         {"φ", "\\varphi"},
                                         {"χ", "\\chi"},
                                         {"ψ", "\\psi"},
                                         {"ω", "\\omega"},
                                         {"Α", "\\mathrm{A}"},
                                         {"Β", "\\mathrm{B}"},
                                         {"Γ", "\\Gamma"},
                                         {"Δ", "\\Delta"},
                                         {"Ε", "\\mathrm{E}"},
                                         {"Ζ", "\\mathrm{Z}"},
                                         {"Η", "\\mathrm{H}"},
                                         {"Θ", "\\Theta"},
                                         {"Ι", "\\mathrm{I}"},
                                         {"Κ", "\\mathrm{K}"},
                                         {"Λ", "\\Lambda"},
                                         {"Μ", "\\mathrm{M}"},
                                         {"Ν", "\\mathrm{N}"},
                                         {"Ξ", "\\Xi"},
                                         {"Ο", "\\mathrm{O}"},
                                         {"Π", "\\Pi"},
                                         {"Ρ", "\\mathrm{P}"},
                                         {"Σ", "\\Sigma"},
                                         {"Τ", "\\mathrm{T}"},
                                         {"Υ", "\\Upsilon"},
                                         {"Φ", "\\Phi"},
                                         {"Χ", "\\mathrm{X}"},
                                         {"Ψ", "\\Psi"},
                                         {"Ω", "\\Omega"},
                                         {"ά", "\\acute{\\alpha}"},
                                         {"έ", "\\acute{\\epsilon}"},
                                         {"ή", "\\acute{\\eta}"},
                                         {"ί", "\\acute{\\iota}"},
                                         {"ό", "\\acute{o}"},
                                         {"ύ", "\\acute{\\upsilon}"},
                                         {"ώ", "\\acute{\\omega}"},
                                         {"ϊ", "\\ddot{\\iota}"},
                                         {"ϋ", "\\ddot{\\upsilon}"},
                                         {"ϵ", "\\epsilon"},
                                         {"ϑ", "\\vartheta"},
                                         {"ϕ", "\\phi"},
                                         {"ϖ", "\\varpi"},
                                         {"ϱ", "\\varrho"},
                                         {"µ", "\\mu"},
                                         {"ℓ", "\\ell"},
                                         {"←", "\\leftarrow"},
                                         {"→", "\\rightarrow"},
                                         {"↑", "\\uparrow"},
                                         {"↓", "\\downarrow"},
                                         {"↦", "\\mapsto"},
                                         {"·", "\\cdot"},
                                         {"•", "\\bullet"},
                                         {"∘", "\\circ"},
                                         {"⋆", "\\star"},
                                         {"⋄", "\\diamond"},
                                         {"⟨", "\\langle"},
                                         {"⟩", "\\rangle"},
                                         {"…", "\\ldots"},
                                         {"␣", "\\sqcup"},
                                         {"≠", "\\neq"},
                                         {"≤", "\\leq"},
                                         {"≥", "\\geq"},
                                         {"¬", "\\neg"},
                                         {"∧", "\\wedge"},
                                         {"∨", "\\vee"},
                                         {"⊤", "\\top"},
                                         {"⊥", "\\bot"},
                                         {"⊢", "\\vdash"},
                                         {"⊣", "\\dashv"},
                                         {"∅", "\\emptyset"},
                                         {"∞", "\\infty"},
                                         {"×", "\\times"},
                                         {"√", "\\surd"},
                                         {"▷", "\\triangleright"},
                                         {"◁", "\\triangleleft"},
                                         {"−", "-"},
                                         {"′", "'"},
                                         {"□", "\\fbox{}"}};

// Each is a list of pairs: a character, and the ASCII one that stands for it.
static const char lowered[] = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx";
static const char raised[] = "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-ⁱiⁿn";
static const char accents[] = "\u0300`\u0301'\u0302^\u0303~\u0304=\u0306u\u0307.\u0308\"\u030ar"
                              "\u030bH\u030cv\u0323d\u0327c";

// LaTeX reads the accented Latin letters itself, but for these; and these only in T1 fonts.
static const char unknown_letters[] = "ĦħĸĿŀŉŦŧſ";
static const char t1_letters[] = "ÐðÞþĄąĐđĘęĮįŊŋŲų";
enum { FIRST_ACCENTED = 0xc0, LAST_ACCENTED = 0x17f };

static char partner_in(const char *pairs, uint32_t character) {
  for (; *pairs; pairs += utf8_width(pairs) + 1)
    if (utf8_decode(pairs) == character) return pairs[utf8_width(pairs)];
  return 0;
}

char lowered_character(uint32_t character) { return partner_in(lowered, character); }
char raised_character(uint32_t character) { return partner_in(raised, character); }

const char *tex_symbol(uint32_t character) {
  for (size_t i = 0; i < LENGTH(symbols); i++)
    if (utf8_decode(symbols[i][0]) == character) return symbols[i][1];
  return NULL;
}

size_t accented_width(const char *text) {
  size_t width = utf8_width(text);
  while (text[width] && partner_in(accents, utf8_decode(text + width)))
    width += utf8_width(text + width);
  return width;
}

static void add_ascii(Text *out, const char *at) {
  if (isalnum((uint8_t)*at) || strchr(" .,:;()[]/*+=@!?", *at))
    text_add_bytes(out, at, 1);
  else if (*at == '-' || *at == '\'')
    text_format(out, at[1] == *at ? "%c{}" : "%c", *at);
  else
    text_format(out, strchr("#%&", *at) ? "\\%c" : "\\texttt{\\symbol{%d}}", *at);
}

static void add_character(Text *out, const char *at) {
  uint32_t point = utf8_decode(at);
  const char *character = utf8_encoded(out->arena, point);
  if (point < 0x80) {
    add_ascii(out, at);
  } else if (tex_symbol(point)) {
    text_format(out, "\\ensuremath{{%s}}", tex_symbol(point));
  } else if (lowered_character(point) || raised_character(point)) {
    text_format(out, "\\text%sscript{%c}", lowered_character(point) ? "sub" : "super",
                lowered_character(point) | raised_character(point));
  } else if (point >= FIRST_ACCENTED && point <= LAST_ACCENTED &&
             !strstr(unknown_letters, character)) {
    text_format(out, strstr(t1_letters, character) ? "{\\fontencoding{T1}\\selectfont %s}" : "%s",
                character);
  } else {
    text_format(out, "{\\tiny U+%04X}", point);
    warn_at(out->arena, NOWHERE, "pdflatex has no font for U+%04X, so it is spelled out", point);
  }
}

void tex_text(Text *out, const char *text) {
  text = abbreviate(out->arena, text, SIZE_MAX);
  for (size_t width; *text; text += width) {
    width = accented_width(text);
    size_t marks = 0;
    for (size_t at = width; at > utf8_width(text); marks++) {
      do at--;
      while (utf8_continues(text[at]));
      text_format(out, "\\%c{", partner_in(accents, utf8_decode(text + at)));
    }
    add_character(out, text);
    text_repeat(out, "}", marks);
  }
}

// LaTeX makes \@nodocument a \relax at \begin{document}.
void tex_begin(Text *out, const char *preamble) {
  text_format(out,
              "%% Made by tmc " TMC_VERSION ". Compile it alone, or \\input it.\n"
              "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\tmcend{}\\else\n"
              "  \\documentclass{article}\n%s"
              "  \\def\\tmcend{\\end{document}}\\begin{document}\n"
              "\\fi\n\\begingroup\n",
              preamble);
}

void tex_end(Text *out) { text_add(out, "\\endgroup\n\\tmcend\n"); }
