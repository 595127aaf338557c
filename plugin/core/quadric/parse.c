/* An equation's text, by recursive descent:
 *
 *     equation = sum ["=" sum] | ten numbers
 *     sum      = product {("+" | "-") product}
 *     product  = factor {["*" | "/"] factor}
 *     factor   = {"+" | "-"} primary [superscript | "^" factor]
 *     primary  = number | "x" | "y" | "z" | "pi" | "sqrt" primary | "(" sum ")"
 */
#include "quadric/polynomial.h"
#include "quadric/tokens.h"
#include "vec3.h"

#include <axiquad/quadric.h>

static const char out_of_range[] = "a number is too large or too small for double precision";

/* Each reading function returns false once it has set `status` and `error`. */
typedef struct parser {
    const char *text;
    token next;
    int depth;
    aq_status status;
    aq_parse_error error;
} parser;

static bool fail(parser *p, aq_status status, size_t offset, const char *reason) {
    p->status = status;
    p->error = (aq_parse_error){offset, reason};
    return false;
}

/* Refuses the next token, for a reason of its own if it can stand nowhere. */
static bool unexpected(parser *p, const char *reason) {
    const char first = p->text[p->next.start];
    if (p->next.kind == TOKEN_INEQUALITY) reason = "an inequality: write the surface with '='";
    if (p->next.kind == TOKEN_COMMA) reason = "a comma: write decimals with a point, as in 0.5";
    if (p->next.kind == TOKEN_UNKNOWN || p->next.kind == TOKEN_SEMICOLON)
        reason = (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z')
                     ? "an unknown name: the variables are x, y and z"
                     : "a character that has no meaning in an equation";
    return fail(p, AQ_ERROR_SYNTAX, p->next.start, reason);
}

static void advance(parser *p) { p->next = aqi_token_at(p->text, p->next.end); }

static bool accept(parser *p, token_kind kind) {
    if (p->next.kind != kind) return false;
    advance(p);
    return true;
}

static bool is_sign(token_kind kind) { return kind == TOKEN_PLUS || kind == TOKEN_MINUS; }

static bool check_range(parser *p, const polynomial *value, size_t offset) {
    for (int term = 0; term < MONOMIAL_COUNT; ++term)
        if (!isfinite(value->of[term])) return fail(p, AQ_ERROR_OUT_OF_RANGE, offset, out_of_range);
    return true;
}

static bool check_degree(parser *p, double degree, size_t offset) {
    if (degree <= 2) return true;
    return fail(p, AQ_ERROR_NOT_QUADRATIC, offset,
                degree == 3 ? "a cubic term: a quadric has degree 2 at most"
                            : "a term of degree 4 or more: a quadric has degree 2 at most");
}

static bool raise_to(parser *p, polynomial *base, double exponent, size_t offset) {
    const int degree = polynomial_degree(base);
    if (degree == 0) {
        const double number = base->of[MONOMIAL_ONE];
        if (number == 0 && exponent < 0)
            return fail(p, AQ_ERROR_SYNTAX, offset, "a division by zero");
        if (number < 0 && exponent != floor(exponent))
            return fail(p, AQ_ERROR_SYNTAX, offset, "a root of a negative number");
        const double power = exponent == 0.5 ? sqrt(number) : pow(number, exponent);
        *base = polynomial_term(power == 0 && number != 0 ? NAN : power, MONOMIAL_ONE);
    } else if (exponent < 0 || exponent != floor(exponent)) {
        return fail(p, AQ_ERROR_NOT_QUADRATIC, offset, "a root or a negative power of a variable");
    } else if (!check_degree(p, degree * exponent, offset)) {
        return false;
    } else if (exponent != 1) {
        *base = exponent == 2 ? polynomial_product(base, base) : polynomial_term(1, MONOMIAL_ONE);
    }
    return check_range(p, base, offset);
}

typedef bool reader(parser *p, polynomial *value);
static reader read_sum, read_factor, read_primary;

/* Every recursion goes through here, which bounds the stack. */
static bool read_nested(parser *p, reader *read, polynomial *value) {
    if (p->depth == AQ_MAX_NESTING)
        return fail(p, AQ_ERROR_TOO_LARGE, p->next.start, "nesting deeper than 64 levels");
    ++p->depth;
    const bool is_read = read(p, value);
    --p->depth;
    return is_read;
}

static bool read_bracket(parser *p, polynomial *value) {
    const token open = p->next;
    advance(p);
    if (!read_nested(p, read_sum, value)) return false;
    if (p->next.kind == TOKEN_END || p->next.kind == TOKEN_EQUALS)
        return fail(p, AQ_ERROR_SYNTAX, open.start, "a bracket that is never closed");
    if (p->next.kind != TOKEN_CLOSE || p->next.value != open.value)
        return unexpected(p, "expected the bracket that matches the last open one");
    advance(p);
    return true;
}

static bool read_primary(parser *p, polynomial *value) {
    const token first = p->next;
    switch (first.kind) {
    case TOKEN_NUMBER: *value = polynomial_term(first.value, MONOMIAL_ONE); break;
    case TOKEN_PI: *value = polynomial_term(AQ_PI, MONOMIAL_ONE); break;
    case TOKEN_X: *value = polynomial_term(1, MONOMIAL_X); break;
    case TOKEN_Y: *value = polynomial_term(1, MONOMIAL_Y); break;
    case TOKEN_Z: *value = polynomial_term(1, MONOMIAL_Z); break;
    case TOKEN_OPEN: return read_bracket(p, value);
    case TOKEN_ROOT:
        advance(p);
        return read_nested(p, read_primary, value) && raise_to(p, value, 0.5, first.start);
    case TOKEN_END: return unexpected(p, "the text ends where a term should follow");
    default: return unexpected(p, "expected a number, x, y, z or an opening bracket");
    }
    advance(p);
    return check_range(p, value, first.start);
}

static bool read_factor(parser *p, polynomial *value) {
    double sign = 1;
    for (; is_sign(p->next.kind); advance(p))
        if (p->next.kind == TOKEN_MINUS) sign = -sign;
    const size_t start = p->next.start;
    if (!read_primary(p, value)) return false;
    const token suffix = p->next;
    if (accept(p, TOKEN_SUPERSCRIPT)) {
        if (!raise_to(p, value, suffix.value, start)) return false;
    } else if (accept(p, TOKEN_POWER)) {
        polynomial exponent = {{0}};
        if (!read_nested(p, read_factor, &exponent)) return false;
        if (polynomial_degree(&exponent) > 0)
            return fail(p, AQ_ERROR_NOT_QUADRATIC, suffix.end, "a variable in an exponent");
        if (!raise_to(p, value, exponent.of[MONOMIAL_ONE], start)) return false;
    }
    polynomial_divide(value, sign);
    return true;
}

static bool divide(parser *p, polynomial *value, const polynomial *divisor, size_t offset) {
    if (polynomial_degree(divisor) > 0)
        return fail(p, AQ_ERROR_NOT_QUADRATIC, offset, "a division by a variable");
    if (divisor->of[MONOMIAL_ONE] == 0)
        return fail(p, AQ_ERROR_SYNTAX, offset, "a division by zero");
    polynomial_divide(value, divisor->of[MONOMIAL_ONE]);
    return true;
}

static bool starts_implicit_factor(token_kind kind) {
    return kind == TOKEN_X || kind == TOKEN_Y || kind == TOKEN_Z || kind == TOKEN_PI ||
           kind == TOKEN_ROOT || kind == TOKEN_OPEN;
}

static bool read_product(parser *p, polynomial *value) {
    const size_t start = p->next.start;
    if (!read_factor(p, value)) return false;
    for (;;) {
        /* "x2" is more often a square that lost its superscript than a product. */
        if (p->next.kind == TOKEN_NUMBER)
            return unexpected(p, "a number with no operator before it: write x^2 or 2x, not x2");
        const bool is_division = accept(p, TOKEN_OVER);
        if (!is_division && !accept(p, TOKEN_TIMES) && !starts_implicit_factor(p->next.kind))
            return true;
        const size_t offset = p->next.start;
        polynomial factor = {{0}};
        if (!read_factor(p, &factor)) return false;
        if (is_division) {
            if (!divide(p, value, &factor, offset)) return false;
        } else {
            if (!check_degree(p, polynomial_degree(value) + polynomial_degree(&factor), start))
                return false;
            *value = polynomial_product(value, &factor);
        }
        if (!check_range(p, value, start)) return false;
    }
}

static bool read_sum(parser *p, polynomial *value) {
    *value = polynomial_term(0, MONOMIAL_ONE);
    do {
        const double sign = accept(p, TOKEN_MINUS) ? -1 : 1;
        if (sign > 0) accept(p, TOKEN_PLUS);
        const size_t start = p->next.start;
        polynomial term = {{0}};
        if (!read_product(p, &term)) return false;
        polynomial_add(value, sign, &term);
        if (!check_range(p, value, start)) return false;
    } while (is_sign(p->next.kind));
    return true;
}

static bool read_equation(parser *p, polynomial *value) {
    if (p->next.kind == TOKEN_END) return unexpected(p, "the equation is empty");
    if (!read_sum(p, value)) return false;
    const size_t equals = p->next.start;
    if (accept(p, TOKEN_EQUALS)) {
        polynomial right;
        if (!read_sum(p, &right)) return false;
        polynomial_add(value, -1, &right);
        if (!check_range(p, value, equals)) return false;
    }
    if (p->next.kind == TOKEN_END) return true;
    return unexpected(p, p->next.kind == TOKEN_EQUALS  ? "a second '='"
                         : p->next.kind == TOKEN_CLOSE ? "a bracket that was never opened"
                                                       : "expected an operator");
}

/* Whether the text holds several numbers, and else only what a list of them may. */
static bool is_list(const char *text) {
    int numbers = 0;
    for (token t = aqi_token_at(text, 0); t.kind != TOKEN_END; t = aqi_token_at(text, t.end)) {
        if (t.kind == TOKEN_NUMBER) {
            if (numbers < 2) ++numbers;
        } else if (!is_sign(t.kind) && t.kind != TOKEN_COMMA && t.kind != TOKEN_SEMICOLON &&
                   t.kind != TOKEN_OPEN && t.kind != TOKEN_CLOSE) {
            return false;
        }
    }
    return numbers == 2;
}

/* One kind of separator throughout, so that a decimal comma is never taken for one. */
static bool read_list(parser *p, polynomial *value) {
    static const char ten[] = "a list needs ten numbers: xx, yy, zz, xy, yz, xz, x, y, z, constant";
    const token open = p->next;
    const bool is_bracketed = accept(p, TOKEN_OPEN);
    token_kind separator = TOKEN_SPACE;
    for (int term = 0; term < MONOMIAL_COUNT; ++term) {
        const token_kind kind = p->next.kind;
        if (kind == TOKEN_END || kind == TOKEN_CLOSE) return unexpected(p, ten);
        if (term > 0) {
            const token_kind found =
                kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ? kind : TOKEN_SPACE;
            if (term > 1 && found != separator)
                return fail(p, AQ_ERROR_SYNTAX, p->next.start,
                            "mixed separators: use one kind, and a point for decimals");
            separator = found;
            accept(p, separator);
        }
        const double sign = p->next.kind == TOKEN_MINUS ? -1 : 1;
        if (is_sign(p->next.kind)) advance(p);
        const token number = p->next;
        if (!accept(p, TOKEN_NUMBER)) return fail(p, AQ_ERROR_SYNTAX, number.start, ten);
        value->of[term] = sign * number.value;
        if (!check_range(p, value, number.start)) return false;
    }
    if (is_bracketed && p->next.kind == TOKEN_END)
        return fail(p, AQ_ERROR_SYNTAX, open.start, "a bracket that is never closed");
    if (is_bracketed && p->next.value == open.value) accept(p, TOKEN_CLOSE);
    return p->next.kind == TOKEN_END || fail(p, AQ_ERROR_SYNTAX, p->next.start, ten);
}

aq_status aq_parse_equation(const char *text, aq_equation *equation, aq_parse_error *error) {
    if (!text || !equation) {
        if (error) *error = (aq_parse_error){0, aq_status_message(AQ_ERROR_NULL_ARGUMENT)};
        return AQ_ERROR_NULL_ARGUMENT;
    }
    parser p = {.text = text, .next = aqi_token_at(text, 0)};
    polynomial value = {{0}};
    if (!(is_list(text) ? read_list(&p, &value) : read_equation(&p, &value))) {
        if (error) *error = p.error;
        return p.status;
    }
    const double *of = value.of;
    *equation = (aq_equation){of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7], of[8], of[9]};
    return AQ_OK;
}
