package org.ilplang.internal.parser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.ilplang.internal.source.Source;

/** A token as an editor sees it: what sort it is, and its offsets in the text. */
public record Lexeme(Sort sort, int start, int end) {
    /** The sorts that get their own colours. */
    public enum Sort {
        KEYWORD,
        NAME,
        NUMBER,
        STRING,
        COMMENT,
        OPERATOR,
        INVALID
    }

    /** Splits any text, right or wrong, in order. */
    public static List<Lexeme> split(String text) {
        Words words = new Words(new Source("", text, null), true, () -> {});
        List<Token> tokens = new ArrayList<>(words.tokens);
        tokens.addAll(words.comments);
        List<Lexeme> lexemes = new ArrayList<>();
        for (Token token : tokens) {
            if (token.getStopIndex() >= token.getStartIndex()) {
                lexemes.add(new Lexeme(sortOf(token, text), token.getStartIndex(), token.getStopIndex() + 1));
            }
        }
        lexemes.sort(Comparator.comparingInt(Lexeme::start));
        return lexemes;
    }

    private static Sort sortOf(Token token, String text) {
        return switch (token.getType()) {
            case IlpLexer.NAME, IlpLexer.LABEL, IlpLexer.CALLED -> Sort.NAME;
            case IlpLexer.NUMBER, IlpLexer.INF -> Sort.NUMBER;
            case IlpLexer.STRING, IlpLexer.OPEN_STRING -> Sort.STRING;
            case IlpLexer.COMMENT, IlpLexer.OPEN_COMMENT -> Sort.COMMENT;
            case IlpLexer.STRAY -> Sort.INVALID;
            default -> Character.isLetter(text.charAt(token.getStartIndex())) ? Sort.KEYWORD : Sort.OPERATOR;
        };
    }
}
