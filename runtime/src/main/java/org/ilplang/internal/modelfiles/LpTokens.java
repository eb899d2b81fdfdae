package org.ilplang.internal.modelfiles;

import static org.ilplang.internal.text.FileErrors.quote;

import org.ilplang.internal.source.InputException;
import org.ilplang.internal.text.DecimalScanner;

/** The current token of a CPLEX LP file. Its text stays in the line's buffer, so it must be used before moving on. */
final class LpTokens {
    enum Kind {
        NAME,
        /** A name and the colon after it. */
        LABEL,
        NUMBER,
        PLUS,
        MINUS,
        TIMES,
        AT_MOST,
        AT_LEAST,
        EQUAL,
        END_OF_FILE;

        boolean isComparison() {
            return this == AT_MOST || this == AT_LEAST || this == EQUAL;
        }

        boolean isSign() {
            return this == PLUS || this == MINUS;
        }

        Kind mirrored() {
            return this == AT_MOST ? AT_LEAST : this == AT_LEAST ? AT_MOST : this;
        }
    }

    private static final String NAME_COMMENT = "problem name:";

    final DecimalScanner number = new DecimalScanner(false);
    Kind kind = Kind.END_OF_FILE;
    int from;
    int to;
    boolean startsLine;
    String problemName = "";

    private final Lines lines;
    private int at;

    LpTokens(Lines lines) {
        this.lines = lines;
    }

    void next() {
        startsLine = false;
        at = skipBlanks(at);
        while (at >= lines.end || lines.text[at] == '\\') {
            if (at < lines.end && lines.number <= 5) {
                readNameComment(skipBlanks(at + 1));
            }
            startsLine = true;
            boolean more = lines.next();
            at = skipBlanks(lines.start);
            if (!more) {
                from = at;
                to = at;
                kind = Kind.END_OF_FILE;
                return;
            }
        }
        from = at;
        kind = scan(lines.text[at++]);
        if (kind != Kind.LABEL) {
            to = at;
        }
    }

    private void readNameComment(int start) {
        int colon = start + NAME_COMMENT.length();
        if (colon <= lines.end && lines.matches(start, colon, NAME_COMMENT)) {
            problemName = lines.slice(colon, lines.end).strip();
        }
    }

    private Kind scan(char first) {
        return switch (first) {
            case '+' -> Kind.PLUS;
            case '-', '\u2212' -> {
                if (take('>')) {
                    throw fault("an indicator constraint cannot be read", "state it in an .ilp model, with `==>`");
                }
                yield Kind.MINUS;
            }
            case '*' -> Kind.TIMES;
            case '\u2264' -> Kind.AT_MOST;
            case '\u2265' -> Kind.AT_LEAST;
            case '<', '>' -> {
                take('=');
                yield first == '<' ? Kind.AT_MOST : Kind.AT_LEAST;
            }
            case '=' -> {
                if (take('<')) {
                    yield Kind.AT_MOST;
                }
                yield !take('=') && take('>') ? Kind.AT_LEAST : Kind.EQUAL;
            }
            case '[', ']', '^' ->
                throw fault(
                        "a quadratic term cannot be read: only linear rows are supported", "state it as linear rows");
            case ':' -> throw fault("this colon has no name before it", "write `name: x + y <= 4`");
            default -> isDigit(first) || (first == '.' && isDigit(peek(at))) ? scanNumber() : scanName();
        };
    }

    private Kind scanNumber() {
        skipDigits();
        char afterLetter = peek(at + 1);
        boolean signed = afterLetter == '+' || afterLetter == '-';
        if ((peek(at) | 0x20) == 'e' && isDigit(peek(at + (signed ? 2 : 1)))) {
            at += 2;
            skipDigits();
        }
        if (peek(at) == ',') {
            throw fault("a number cannot hold a comma", "write it with a decimal point and no commas");
        }
        int nameEnd = nameEnd(at);
        if (startsLine && peek(skipBlanks(nameEnd)) == ':') {
            at = nameEnd;
            return scanName();
        }
        if (!number.parse(lines.text, from, at)) {
            throw fault(
                    quote(lines.slice(from, at)) + " is not a number that a model can hold",
                    "write a number such as 12, 0.5 or 1.5e3");
        }
        return Kind.NUMBER;
    }

    private void skipDigits() {
        while (isDigit(peek(at)) || peek(at) == '.') {
            at++;
        }
    }

    private Kind scanName() {
        at = nameEnd(at);
        int after = skipBlanks(at);
        if (peek(after) == ':') {
            to = at;
            at = after + 1;
            return Kind.LABEL;
        }
        if (lines.matches(from, at, "nan")) {
            throw fault("NaN is not a number that a model can hold", "write a number such as 12, 0.5 or 1.5e3");
        }
        return number.parse(lines.text, from, at) ? Kind.NUMBER : Kind.NAME;
    }

    /** Square brackets inside a name, as in {@code x[1,-2]}, belong to it. */
    private int nameEnd(int start) {
        int depth = 0;
        for (int end = start; ; end++) {
            char c = peek(end);
            switch (c) {
                case '[' -> depth++;
                case ']' -> {
                    if (depth-- == 0) {
                        return end;
                    }
                }
                case '+', '-', '*', '^', '<', '>', '=', ':', '\\', '\u2212', '\u2264', '\u2265' -> {
                    if (depth == 0) {
                        return end;
                    }
                }
                default -> {
                    if (Lines.isBlank(c)) {
                        if (depth > 0) {
                            at = end;
                            throw fault("this name's `[` is not closed", "a name cannot hold spaces");
                        }
                        return end;
                    }
                }
            }
        }
    }

    boolean is(String lowerCaseWord) {
        return kind == Kind.NAME && lines.matches(from, to, lowerCaseWord);
    }

    /** Returns where the text ends, if it comes next on this line as a whole word; else -1. */
    int endOfFollowing(String lowerCaseText) {
        int start = skipBlanks(at);
        int end = start + lowerCaseText.length();
        return end <= lines.end
                        && lines.matches(start, end, lowerCaseText)
                        && (Lines.isBlank(peek(end)) || peek(end) == '\\' || peek(end) == ':')
                ? end
                : -1;
    }

    /** Returns the next character of this line that is not blank, or a space if there is none. */
    char following() {
        char c = peek(skipBlanks(at));
        return c == '\\' ? ' ' : c;
    }

    /** Moves to the first token after a section's heading, which ends at the given place. */
    void skipHeading(int end) {
        at = Math.max(at, end);
        take(':');
        next();
        startsLine = true;
    }

    String describe() {
        return kind == Kind.END_OF_FILE ? "the end of the file" : quote(lines.slice(from, to));
    }

    InputException error(String message, String hint) {
        return kind == Kind.END_OF_FILE
                ? lines.error(
                        from,
                        to,
                        lines.number == 0 ? "the file is empty" : "the file ends without `End`, so it may be cut short",
                        "if the model is whole, add a last line `End`")
                : lines.error(from, to, message, hint);
    }

    private InputException fault(String message, String hint) {
        return lines.error(from, at, message, hint);
    }

    private boolean take(char wanted) {
        boolean found = peek(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private char peek(int index) {
        return index < lines.end ? lines.text[index] : ' ';
    }

    private int skipBlanks(int start) {
        int index = start;
        while (index < lines.end && Lines.isBlank(lines.text[index])) {
            index++;
        }
        return index;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
