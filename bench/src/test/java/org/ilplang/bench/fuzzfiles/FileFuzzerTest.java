package org.ilplang.bench.fuzzfiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileFuzzerTest {
    @Test
    void damagedFilesGiveResultsOrClearErrors() throws IOException {
        FileFuzzer.Outcome outcome = FileFuzzer.run(1000, 7);
        assertEquals(List.of(), outcome.faults());
        assertTrue(outcome.read() > 300 && outcome.refused() > 300, outcome.toString());
    }
}
