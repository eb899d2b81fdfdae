package org.ilplang.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UsageTest {
    private final Usage usage = Usage.of(new SolveCommand());

    @Test
    void aLineThatIsReadPlainlyMeansTheSameToPicocli() {
        List<String> words = List.of(
                "a.mps",
                "a=1",
                "2",
                "-1",
                "--",
                "--json",
                "-q",
                "--quiet",
                "--set",
                "--gap",
                "--report",
                "--gap=1",
                "-h");
        Random random = new Random(1);
        int plain = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            List<String> line = random.ints(1 + random.nextInt(6), 0, words.size())
                    .mapToObj(words::get)
                    .toList();
            Optional<Arguments> quick = usage.readPlain(line);
            if (quick.isPresent() && line.size() > 2) {
                plain++;
                Arguments full = FullParser.read(usage, line);
                assertEquals(full.files(), quick.get().files(), line::toString);
                assertEquals(full.texts("--set"), quick.get().texts("--set"), line::toString);
                for (String flag : List.of("--json", "--quiet", "--gap", "--report")) {
                    assertEquals(full.value(flag, String.class), quick.get().value(flag, String.class), line::toString);
                }
            }
        }
        assertTrue(plain > 100);
    }

    @Test
    void aValueMayFollowAnEqualsSign() {
        Arguments read = FullParser.read(usage, List.of("--gap=0.5", "--set=a=1", "--", "-odd.mps"));
        assertEquals(Optional.of(0.5), read.value("--gap", Double.class));
        assertEquals(List.of("a=1"), read.texts("--set"));
        assertEquals("-odd.mps", read.files().get(0).toString());
    }
}
