package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Progress;
import org.ilplang.form.Status;
import org.ilplang.form.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetyTest {
    /** Market split: small, and far too hard to finish. */
    private static final String HARD = """
            param a[i in 1..6, j in 1..50] = (37i * j * j + 11j + 53i * i * j) mod 101;
            var x[1..50] binary; var miss[1..6];
            subject to split[i in 1..6]: sum(j in 1..50) a[i, j] * x[j] + miss[i] == sum(j in 1..50) a[i, j] div 2;
            minimize sum(i in 1..6) abs(miss[i]);
            """;

    private static String refusal(Engine engine, String statement) {
        return assertThrows(IlpException.class, () -> engine.newSession().evaluate(statement))
                .diagnostics()
                .get(0)
                .message();
    }

    @Test
    void aScriptReachesNothingByDefault(@TempDir Path folder) throws IOException {
        String path =
                Files.writeString(folder.resolve("a.csv"), "k\n1\n").toString().replace('\\', '/');
        for (String statement : List.of(
                "set S from \"%\" (k)",
                "import \"%\"", "load \"%\"", "write \"%\" (a: 1)", "export \"%\"", "solve; report \"%\"")) {
            assertTrue(
                    refusal(Engine.create(), statement.replace("%", path)).startsWith("this script may not "),
                    statement);
        }
        assertEquals(
                "this script may not open that database",
                refusal(Engine.create(), "set S from sql(\"jdbc:sqlite::memory:\", \"select 1 as k\") (k)"));
        assertEquals("k\n1\n", Files.readString(folder.resolve("a.csv")));
    }

    @Test
    void aGrantedFolderHoldsAgainstDotsAndLinks(@TempDir Path root) throws IOException {
        Path granted = Files.createDirectory(root.resolve("granted"));
        Path other = Files.createDirectory(root.resolve("granted-not"));
        Files.writeString(granted.resolve("a.csv"), "k\n1\n");
        Files.writeString(other.resolve("a.csv"), "k\n2\n");
        Files.createSymbolicLink(granted.resolve("folder"), other);
        Files.createSymbolicLink(granted.resolve("file.csv"), other.resolve("a.csv"));
        Files.createSymbolicLink(granted.resolve("broken.csv"), other.resolve("new.csv"));
        Engine engine = Engine.builder().allowWriting(granted).build();
        Session session = engine.newSession();
        session.evaluate("write \"b.csv\" (k: 3); set A from \"../granted/a.csv\" (k); set B from \"b.csv\" (k)");
        assertEquals(Set.of(1L, 3L), session.value("A union B"));
        for (String path : List.of(
                "../granted-not/a.csv",
                "folder/a.csv",
                "file.csv",
                "broken.csv",
                "absent/../folder/a.csv",
                "folder/../x.csv")) {
            assertEquals(
                    "this script may not read \"" + path + "\"", refusal(engine, "set S from \"" + path + "\" (k)"));
            assertEquals(
                    "this script may not write \"" + path + "\"", refusal(engine, "write \"" + path + "\" (k: 1)"));
        }
        assertEquals(
                "this script may not write \"b.csv\"",
                refusal(Engine.builder().allowReading(granted).build(), "write \"b.csv\" (k: 1)"));
    }

    private static void assertStrikes(LimitException.Limit limit, Session session, String input) {
        assertEquals(
                limit,
                assertThrows(LimitException.class, () -> session.evaluate(input))
                        .limit());
        assertEquals(2.0, session.value("1 + 1"));
    }

    @Test
    void aLimitIsItsOwnOutcomeAndTheSessionLivesOn() {
        assertStrikes(
                LimitException.Limit.STEPS,
                Engine.builder().maxSteps(5000).build().newSession(),
                "while (true) {}");
        assertStrikes(
                LimitException.Limit.TIME,
                Engine.builder().maxTime(Duration.ofMillis(300)).build().newSession(),
                "sum(i in 1..1e7, j in 1..1e7) 1");
        Session small = Engine.builder().maxSize(100).build().newSession();
        assertStrikes(LimitException.Limit.SIZE, small, "set S = {2i for i in 1..60} union {-i for i in 1..60}");
        assertStrikes(
                LimitException.Limit.SIZE, small, "var x[1..20]; subject to c[i in 1..20]: sum(j in 1..20) x[j] <= i");
        Session session = Engine.create().newSession();
        assertStrikes(LimitException.Limit.DEPTH, session, "(".repeat(50_000) + "1" + ")".repeat(50_000));
        assertStrikes(LimitException.Limit.DEPTH, session, "-".repeat(50_000) + "1");
        assertStrikes(LimitException.Limit.DEPTH, session, "x" + "[1]".repeat(50_000));
        assertStrikes(LimitException.Limit.DEPTH, session, "if (true) {".repeat(50_000));
        assertStrikes(LimitException.Limit.DEPTH, session, "function f(n) = 1 + sum(i in 1..1) abs(f(n + i)); f(1)");
        assertEquals(1.0, session.value("(".repeat(150) + "1" + ")".repeat(150)));
    }

    @Test
    void aLongSumIsOrdinaryInput() {
        StringBuilder source = new StringBuilder("var x[1..100000] >= 0; subject to 0");
        for (int i = 1; i <= 100_000; i++) {
            source.append(" + ").append(i).append(" x[").append(i).append(']');
        }
        CanonicalForm form =
                Engine.create().compile(source + " <= 1;").newSession().form();
        assertEquals(100_000, form.entryValue(form.nonzeros() - 1));
    }

    @Test
    void cancellingKeepsTheBestSolutionAndStopsTheScript() {
        Session session = Engine.create().newSession();
        Transcript output = new Transcript();
        session.listener(new Listener() {
            @Override
            public void improved(Result best, Progress progress) {
                session.cancel();
            }

            @Override
            public void output(String text) {
                output.output(text);
            }
        });
        assertStrikes(LimitException.Limit.CANCELLED, session, HARD + "solve using branch_and_cut; print 1;");
        Result result = session.result().orElseThrow();
        assertEquals(
                List.of(Status.FEASIBLE, StopReason.CANCELLED),
                List.of(result.status(), result.solution().stoppedBy().orElseThrow()));
        assertEquals("", output.take());
    }

    @Test
    void anInterruptStopsALoop() throws InterruptedException {
        AtomicReference<LimitException.Limit> outcome = new AtomicReference<>();
        Thread worker = new Thread(() -> outcome.set(assertThrows(
                        LimitException.class, () -> Engine.create().newSession().evaluate("while (true) {}"))
                .limit()));
        worker.start();
        worker.interrupt();
        worker.join();
        assertEquals(LimitException.Limit.CANCELLED, outcome.get());
    }

    @Test
    void aSolvesTimeLimitCoversBuilding() {
        Result result = Engine.create()
                .compile("var x; subject to x <= sum(i in 1..1e7, j in 1..1e7) 1;")
                .newSession()
                .solve(SolveOptions.auto().with("time_limit", 0.1));
        assertEquals(
                List.of(Status.UNKNOWN, StopReason.TIME_LIMIT),
                List.of(result.status(), result.solution().stoppedBy().orElseThrow()));
    }

    @Test
    void runningOutOfHeapIsAnErrorAtTheStatement() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName())
                .redirectErrorStream(true)
                .start();
        assertEquals(
                "MEMORY input:2:1 3.0",
                new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
        assertEquals(0, child.waitFor());
    }

    static final class SmallHeap {
        public static void main(String[] arguments) {
            Session session = Engine.create().newSession();
            session.evaluate("param a = 3");
            try {
                session.evaluate("print a;\nset S = {(i, -i) for i in 1..5e7}");
            } catch (LimitException full) {
                System.out.println(full.limit() + " "
                        + full.diagnostics().get(0).position().orElseThrow() + " " + session.value("a"));
            }
        }
    }
}
