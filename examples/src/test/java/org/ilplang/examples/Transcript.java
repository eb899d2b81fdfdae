package org.ilplang.examples;

import java.nio.file.Path;
import org.ilplang.Diagnostic;
import org.ilplang.Listener;
import org.ilplang.Result;

/** Keeps what a session prints, and its warnings. Summaries of solves are left out, as they hold timings. */
final class Transcript implements Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void output(String lines) {
        lines.lines().forEach(line -> text.append(line.stripTrailing()).append('\n'));
        if (lines.isEmpty()) {
            text.append('\n');
        }
    }

    @Override
    public void warning(Diagnostic warning) {
        output(warning.toString());
    }

    /** Only the command draws reports, and it has its own tests of them. */
    @Override
    public void report(Path file, Result result) {}

    /** Returns the text since the last call. */
    String take() {
        String taken = text.toString();
        text.setLength(0);
        return taken;
    }
}
