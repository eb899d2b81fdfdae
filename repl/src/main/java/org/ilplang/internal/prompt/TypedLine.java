package org.ilplang.internal.prompt;

import java.util.List;
import org.ilplang.Syntax;
import org.jline.reader.CompletingParsedLine;

/**
 * The input as JLine's completion wants it: the word at the cursor is a name, a command, or what a string holds.
 *
 * @param line all the input
 * @param cursor where the cursor is
 * @param start where the word starts
 * @param isPath whether the word names a file
 */
record TypedLine(String line, int cursor, int start, boolean isPath) implements CompletingParsedLine {
    static TypedLine of(String line, int cursor) {
        String before = line.substring(0, cursor);
        if (before.stripLeading().startsWith(":")) {
            String[] parts = before.stripLeading().split(" +\"?", 2);
            List<ColonCommands.Verb> verbs = ColonCommands.Verb.startingWith(parts[0].replace("!", ""));
            boolean isPath = parts.length == 2
                    && verbs.size() == 1
                    && verbs.get(0).arguments.equals("FILE");
            return new TypedLine(
                    line, cursor, isPath ? cursor - parts[1].length() : before.lastIndexOf(' ') + 1, isPath);
        }
        List<Syntax.Token> tokens = Syntax.tokens(before);
        Syntax.Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        if (last == null || last.end() < cursor) {
            return new TypedLine(line, cursor, cursor, false);
        }
        boolean isOpenString =
                last.kind() == Syntax.Kind.STRING && (last.start() == cursor - 1 || !before.endsWith("\""));
        boolean isWord = last.kind() == Syntax.Kind.NAME || last.kind() == Syntax.Kind.KEYWORD;
        return new TypedLine(
                line, cursor, isOpenString ? last.start() + 1 : isWord ? last.start() : cursor, isOpenString);
    }

    String before() {
        return line.substring(0, start);
    }

    @Override
    public String word() {
        return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
        return cursor - start;
    }

    @Override
    public int wordIndex() {
        return 0;
    }

    @Override
    public List<String> words() {
        return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
        return candidate;
    }

    @Override
    public int rawWordCursor() {
        return wordCursor();
    }

    @Override
    public int rawWordLength() {
        return wordCursor();
    }
}
