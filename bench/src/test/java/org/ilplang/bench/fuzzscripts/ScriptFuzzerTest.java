package org.ilplang.bench.fuzzscripts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptFuzzerTest {
    @Test
    void damagedScriptsGiveResultsOrClearErrors() throws IOException {
        ScriptFuzzer.Outcome outcome = ScriptFuzzer.run(Path.of(".."), 1500, 7);
        assertEquals(List.of(), outcome.faults());
        assertTrue(outcome.ran() > 50 && outcome.refused() > 500, outcome.toString());
    }
}
