package org.ilplang.internal.prompt;

import org.ilplang.Syntax;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours text by what the language's own lexer makes of it. */
final class Colours {
    /** Longer input stays plain, so that typing stays quick. */
    private static final int LONGEST = 20_000;

    private Colours() {}

    static AttributedString of(String text) {
        AttributedStringBuilder out = new AttributedStringBuilder().tabs(4);
        int done = 0;
        if (Statements.isCommand(text) || text.equals(":")) {
            done = text.indexOf(' ', text.indexOf(':')) < 0 ? text.length() : text.indexOf(' ', text.indexOf(':'));
            out.append(text.substring(0, done), style(Syntax.Kind.KEYWORD));
        } else if (text.length() <= LONGEST) {
            for (Syntax.Token token : Syntax.tokens(text)) {
                out.append(text.substring(done, token.start()));
                out.append(text.substring(token.start(), token.end()), style(token.kind()));
                done = token.end();
            }
        }
        return out.append(text.substring(done)).toAttributedString();
    }

    private static AttributedStyle style(Syntax.Kind kind) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        return switch (kind) {
            case KEYWORD -> plain.bold().foreground(AttributedStyle.MAGENTA);
            case NUMBER -> plain.foreground(AttributedStyle.CYAN);
            case STRING -> plain.foreground(AttributedStyle.GREEN);
            case COMMENT -> plain.faint();
            case INVALID -> plain.underline().foreground(AttributedStyle.RED);
            case NAME, OPERATOR -> plain;
        };
    }
}
