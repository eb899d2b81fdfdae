package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parsing and writing stop part way. */
class LongTextTest {
    /** Only a parse that runs to the end finds the mistake. */
    private static final String LONG_SCRIPT = "print 1;".repeat(20_000) + "print (;";

    @Test
    void stopsALongParse() {
        Session session = Engine.create().newSession();
        session.cancel();
        assertEquals(
                LimitException.Limit.CANCELLED,
                assertThrows(LimitException.class, () -> session.evaluate(LONG_SCRIPT))
                        .limit());
        Engine hurried = Engine.builder().maxTime(Duration.ZERO).build();
        assertEquals(
                LimitException.Limit.TIME,
                assertThrows(LimitException.class, () -> hurried.compile(LONG_SCRIPT))
                        .limit());
    }

    @Test
    void stopsAnExportAndKeepsTheOldFile(@TempDir Path folder) throws IOException {
        Session session = Engine.create().newSession();
        FormBuilder builder = CanonicalForm.builder();
        for (int column = 0; column < 50_000; column++) {
            builder.cost(builder.addColumn(0, 1, false), 1);
        }
        CanonicalForm form = builder.build();
        Path file = Files.writeString(folder.resolve("model.lp"), "old");
        session.cancel();
        assertEquals(
                LimitException.Limit.CANCELLED,
                assertThrows(LimitException.class, () -> session.write(form, file))
                        .limit());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }
}
