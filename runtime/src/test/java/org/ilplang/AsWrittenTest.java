package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ilplang.form.Explanation;
import org.junit.jupiter.api.Test;

/** Results come in the user's own names and numbers. */
class AsWrittenTest {
    private static final String INDICATOR = "var x in [0, 1e6]; var on binary; subject to cap: on == 1 ==> x <= 3.1;";

    private final Engine engine = Engine.create();

    private String printed(String source) {
        return Transcript.of(() -> engine.compile(source)).strip();
    }

    private Result solved(String source) {
        return engine.compile(source).newSession().solve();
    }

    @Test
    void printsFractionsOnlyWhenAskedTo() {
        String model = "var x in [0, 1]; maximize z: x; subject to 3x <= 1; solve using ";
        assertEquals("0.333333333333 true", printed(model + "interval; print x, 3x == 1;"));
        assertEquals("1/3", printed(model + "simplex(exact = true); print x;"));
        Result plain = solved(model + "interval;");
        assertFalse(plain.isExact());
        assertTrue(plain.toString().startsWith("optimal: z = 0.333333333333 "), plain.toString());
        Result exact = engine.newSession().solve(plain.form(), SolveOptions.using("simplex(exact = true)"));
        assertTrue(exact.toString().startsWith("optimal: z = 1/3 "), exact.toString());
    }

    @Test
    void readsAnIndicatorWithoutItsBigM() {
        String read = " maximize x; solve; print cap.value, cap.slack;";
        assertEquals("3.1 0", printed(INDICATOR + "fix on = 1;" + read));
        assertEquals("2 1.1", printed(INDICATOR + "fix on = 1; subject to x <= 2;" + read));
        assertEquals("8 inf", printed(INDICATOR + "fix on = 0; subject to x <= 8;" + read));
    }

    @Test
    void explainsAnIndicatorWithoutItsBigM() {
        Explanation clash =
                solved(INDICATOR + "fix on = 1; subject to need: 2x >= 10;").explain(Duration.ofSeconds(20));
        assertEquals(
                List.of(3.1),
                clash.conflict().stream()
                        .filter(limit -> limit.subject().name().equals("cap"))
                        .map(Explanation.Limit::value)
                        .toList());
        Explanation.Change change = solved(INDICATOR + "subject to 100 on >= 100; subject to need: 2x >= 10;")
                .explain(Duration.ofSeconds(20))
                .repair()
                .get(0);
        assertEquals(3.1, change.limit().value());
        assertEquals(5, change.to(), 1e-3);
        Explanation.Price price = solved(INDICATOR + "fix on = 1; maximize x;")
                .explain(Duration.ofSeconds(20))
                .prices()
                .get(0);
        assertEquals(3.1, price.value());
        assertEquals(0, price.range().orElseThrow().from(), 1e-6);
    }

    @Test
    void tellsAStringFromTheNumberThatLooksLikeIt() {
        assertEquals(
                Map.of("x[\"1\"]", 1.0, "x[1]", 0.0, "x[2]", 0.0),
                solved("var x[{\"1\", 1, \"2\"}] in [0, 1]; maximize x[\"1\"] - x[1] - x[\"2\"];")
                        .values());
    }

    @Test
    void savesAProgramThatHasNotRunYet() {
        String saved = engine.compile("param room; var x in [0, room]; maximize x;")
                .newSession()
                .bind("room", 4)
                .script();
        assertEquals(4, solved(saved).objective());
    }

    @Test
    void keepsDigitsAsTextForAParameterThatHoldsText() {
        Session session =
                engine.compile("param shop = \"A1\"; param month = 1;").newSession();
        session.set("shop", "007").set("month", "05");
        assertEquals("007", session.value("shop"));
        assertEquals(5.0, session.value("month"));
    }
}
