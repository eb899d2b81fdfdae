package org.ilplang.internal.modelfiles;

import java.io.IOException;
import java.io.Writer;

/** Writes statements piece by piece, and carries long ones on to further lines. */
final class WrappedLines {
    private static final int WIDTH = 100;

    private final Writer out;
    private int used;

    WrappedLines(Writer out) {
        this.out = out;
    }

    void add(String piece) throws IOException {
        if (used > 0 && used + piece.length() > WIDTH) {
            out.write("\n   ");
            used = 3;
        }
        out.write(piece);
        used += piece.length();
    }

    void end(String lastPiece) throws IOException {
        add(lastPiece);
        out.write('\n');
        used = 0;
    }
}
