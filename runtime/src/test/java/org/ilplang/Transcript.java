package org.ilplang;

import java.util.function.Supplier;

/** Keeps all that a session prints, and its warnings. */
final class Transcript implements Listener {
    private final StringBuilder text = new StringBuilder();

    /** Runs a program, and returns its output followed by its error. */
    static String of(Supplier<Program> program) {
        Transcript transcript = new Transcript();
        try {
            program.get().newSession().listener(transcript).run();
        } catch (IlpException failure) {
            transcript.output(failure.getMessage());
        }
        return transcript.take();
    }

    @Override
    public void output(String lines) {
        text.append(lines).append('\n');
    }

    @Override
    public void warning(Diagnostic warning) {
        output(warning.toString());
    }

    String take() {
        String taken = text.toString();
        text.setLength(0);
        return taken;
    }
}
