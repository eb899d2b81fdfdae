package org.ilplang.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ilplang.internal.console.Console;

/** What one call of the command printed and returned. */
record Outcome(int status, String out, String err) {
    static final String SMALL = """
            param room = 25;
            var x, y integer in [0, 10];
            maximize profit: 5x + 4y;
            subject to wood: 4x + 3y <= room;
            subject to paint: x + 2y <= 9;
            solve;
            print "plan", x, y;
            """;
    static final String INFEASIBLE = """
            var x, y in [0, 10];
            subject to much: x + y >= 8;
            subject to little: x + y <= 5;
            subject to idle: x - y <= 20;
            solve;
            """;

    /** A market-split model: solutions come at once, and a proof takes hours. */
    static final String ENDLESS = """
            param a[i in 1..7, j in 1..60] = floor(1e6 * sqrt(i * 61 + j + 0.5)) mod 100;
            var pick[1..60] binary;
            var short[1..7] >= 0;
            minimize miss: sum(i in 1..7) short[i];
            subject to split[i in 1..7]: sum(j in 1..60) a[i, j] * pick[j] + short[i] == floor((sum(j in 1..60) a[i, j]) / 2);
            """;

    static Outcome of(Object... words) {
        return piping(new byte[0], words);
    }

    static Outcome piping(String input, Object... words) {
        return piping(input.getBytes(UTF_8), words);
    }

    static Outcome piping(byte[] input, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new Command(new Console(new ByteArrayInputStream(input), out, err), new Interrupts())
                .run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
        return new Outcome(
                status,
                out.toString(UTF_8).replace("\r\n", "\n"),
                err.toString(UTF_8).replace("\r\n", "\n"));
    }

    static Path file(Path folder, String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
