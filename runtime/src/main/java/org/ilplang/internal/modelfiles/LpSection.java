package org.ilplang.internal.modelfiles;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of a CPLEX LP file, and the words that head them. */
enum LpSection {
    MINIMIZE("minimize", "minimise", "minimum", "min"),
    MAXIMIZE("maximize", "maximise", "maximum", "max"),
    ROWS("subject to", "such that", "st", "s.t.", "st.", "s.t", "lazy constraints", "user cuts"),
    BOUNDS("bounds", "bound"),
    INTEGERS("generals", "general", "gen", "integers", "integer", "int"),
    BINARIES("binaries", "binary", "bin"),
    SEMICONTINUOUS("semi -continuous", "semi continuous", "semicontinuous", "semis", "semi"),
    SOS("sos"),
    END("end");

    /** A heading that was found, and where on its line it ends. */
    record Heading(LpSection section, int end) {}

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Words> headings;

    private record Words(String first, String second) {}

    LpSection(String... spellings) {
        Words[] words = new Words[spellings.length];
        for (int i = 0; i < words.length; i++) {
            String[] parts = spellings[i].split(" ", 2);
            words[i] = new Words(parts[0], parts.length > 1 ? parts[1] : "");
        }
        headings = List.of(words);
    }

    /** Returns the heading that the current token starts, if it starts one. */
    static @Nullable Heading at(LpTokens tokens) {
        for (LpSection section : values()) {
            for (int i = 0; i < section.headings.size(); i++) {
                Words words = section.headings.get(i);
                if (tokens.is(words.first)) {
                    int end = words.second.isEmpty() ? tokens.to : tokens.endOfFollowing(words.second);
                    if (end >= 0) {
                        return new Heading(section, end);
                    }
                }
            }
        }
        return null;
    }

    /** Returns whether other readers might take this name for a heading. */
    static boolean isKeyword(String lowerCaseName) {
        for (LpSection section : values()) {
            for (Words words : section.headings) {
                if (words.first.equals(lowerCaseName)) {
                    return true;
                }
            }
        }
        return false;
    }
}
