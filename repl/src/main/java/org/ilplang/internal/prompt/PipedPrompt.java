package org.ilplang.internal.prompt;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.ilplang.internal.console.Console;

/** Runs piped input as the prompt would, with no prompt. */
public final class PipedPrompt {
    private PipedPrompt() {}

    /** Goes on after an error, and returns whether there was none. */
    public static boolean run(Shell shell, Console console) {
        try {
            return shell.run("stdin", reader(console.in()).lines().iterator(), false);
        } catch (IOException | UncheckedIOException failure) {
            console.err("ilp: cannot read standard input: " + failure.getMessage());
            return false;
        }
    }

    /** Reads UTF-8, or the UTF-16 that a byte order mark announces. */
    private static BufferedReader reader(InputStream piped) throws IOException {
        InputStream in = new BufferedInputStream(piped);
        in.mark(1);
        boolean isWide = in.read() >= 0xFE;
        in.reset();
        BufferedReader reader = new BufferedReader(
                new InputStreamReader(in, isWide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        reader.mark(1);
        if (reader.read() != 0xFEFF) {
            reader.reset();
        }
        return reader;
    }
}
