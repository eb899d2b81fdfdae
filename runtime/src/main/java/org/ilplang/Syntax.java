package org.ilplang;

import java.util.List;
import org.ilplang.internal.parser.Lexeme;
import org.ilplang.internal.parser.ScriptParser;

/** What an editor or a prompt needs to know about text that is still being typed. */
public final class Syntax {
    /** The sorts of token. A soft keyword is a keyword only where it acts as one. */
    public enum Kind {
        /** A word of the language. */
        KEYWORD,
        /** A user's name, or a function's. */
        NAME,
        /** A number, or {@code inf}. */
        NUMBER,
        /** A string, closed or not. */
        STRING,
        /** A comment, closed or not. */
        COMMENT,
        /** An operator, a bracket or a separator. */
        OPERATOR,
        /** A character that the language has no use for. */
        INVALID
    }

    /**
     * One token.
     *
     * @param kind its sort
     * @param start the offset of its first character
     * @param end the offset just past its last
     */
    public record Token(Kind kind, int start, int end) {}

    private Syntax() {}

    /** Splits any text, right or wrong, into tokens in order. Only spaces and idle commas lie between them. */
    public static List<Token> tokens(String text) {
        return Lexeme.split(text).stream()
                .map(lexeme -> new Token(Kind.valueOf(lexeme.sort().name()), lexeme.start(), lexeme.end()))
                .toList();
    }

    /** Returns false if the input is right so far but stops in the middle of a statement, so that more lines must follow. */
    public static boolean isComplete(String input) {
        return Failures.translating(() -> ScriptParser.isComplete(input));
    }
}
