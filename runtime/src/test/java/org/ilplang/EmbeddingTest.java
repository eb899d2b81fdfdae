package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Position;
import org.ilplang.form.Progress;
import org.ilplang.form.Rational;
import org.ilplang.form.Sense;
import org.ilplang.form.Solution;
import org.ilplang.form.Status;
import org.ilplang.spi.Method;
import org.ilplang.spi.Option;
import org.ilplang.spi.SolveContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingTest {
    private static final String KNAPSACK = """
            set Items; param worth[Items]; param weight[Items] >= 0; param room = 10;
            var take[Items] binary;
            maximize total: sum(i in Items) worth[i] * take[i];
            subject to fits: sum(i in Items) weight[i] * take[i] <= room;
            """;

    private record Arc(String from, int to) {}

    private record Length(String from, int to, double km) {}

    private record Camp(List<String> Items, Map<String, Integer> worth, List<Double> weight) {}

    private final Engine engine = Engine.create();

    private Session knapsack() {
        return engine.compile(KNAPSACK)
                .newSession()
                .bindAll(new Camp(
                        List.of("map", "tent", "stove"),
                        Map.of("map", 3, "tent", 8, "stove", 6),
                        List.of(1.0, 7.0, 4.0)));
    }

    @Test
    void bindsSolvesAndSolvesAgain() {
        Session session = knapsack();
        Result first = session.solve();
        assertEquals(Status.OPTIMAL, first.status());
        assertEquals(Map.of("take[map]", 1.0, "take[tent]", 1.0, "take[stove]", 0.0), first.values());
        assertEquals(14, session.bind("room", 11).solve().objective());
        assertEquals(17, session.bind("weight", List.of("map"), 0).solve().value("total"));
        assertEquals(
                17, session.set("weight[map]", "0").set("room", "23/2").solve().objective());
        assertEquals(11, first.value("total"));
        assertEquals(0, first.value("take", "stove"));
        assertEquals(
                Map.of("map", 1.0, "tent", 1.0, "stove", 0.0),
                first.table("take").toMap());
        assertEquals(
                1.5,
                knapsack()
                                .solve(SolveOptions.using("simplex").withRelaxation(true))
                                .dual("fits")
                        + 5.0 / 14,
                1e-9);
    }

    @Test
    void bindsTuplesFromRecordsListsAndNestedMaps() {
        Session session = engine.compile(
                        "set Arcs; param a[Arcs]; param b[Arcs]; param c[Arcs]; set Near[1..2]; param name;")
                .newSession();
        session.bind("Arcs", List.of(new Arc("n", 1), new Arc("s", 2)))
                .bind("a", List.of(new Length("n", 1, 0.1), new Length("s", 2, 0.2)))
                .bind("b", Map.of(List.of("n", 1L), 1.5f, new Arc("s", 2), new BigDecimal("2.5")))
                .bind("c", Map.of("n", Map.of(1, 7), "s", Map.of(2.0, 8)))
                .bind("Near", List.of(List.of("x"), List.of()))
                .bind("name", "\"; print 1; #");
        assertEquals(true, session.value("sum(k in Arcs) a[k] == 0.3"));
        assertEquals(19.0, session.value("sum(k in Arcs) (b[k] + c[k])"));
        assertEquals(Set.of(List.of("n", 1L), List.of("s", 2L)), session.value("Arcs"));
        assertEquals(8, ((Table) session.value("c")).number("s", 2));
        assertEquals(Set.of("x"), session.value("Near[1] union Near[2]"));
        assertEquals("\"; print 1; #", session.value("name"));
    }

    @Test
    void badDataIsAnErrorThatChangesNothing() {
        Session session = knapsack();
        assertEquals(
                "there is no parameter or set `rom`\n   did you mean `room`?",
                assertThrows(IlpException.class, () -> session.bind("rom", 1)).getMessage());
        assertEquals(11, session.solve().objective());
        Diagnostic refused = assertThrows(IlpException.class, () -> session.bind("weight", new int[] {1, -7, 4}))
                .diagnostics()
                .get(0);
        assertEquals("`weight[\"tent\"]` is -7, which is not `>= 0`", refused.message());
        assertEquals(Optional.of(new Position("model", 1, 38)), refused.position());
        assertThrows(IlpException.class, () -> session.bind("room", Double.NaN));
        assertThrows(IlpException.class, () -> session.set("weight[kite]", "1"));
        assertEquals(11, session.solve().objective());
        assertThrows(IlpException.class, () -> session.solve().value("take", "kite"));
        assertThrows(IlpException.class, () -> session.bind("room", -1).solve().value("take", "map"));
    }

    @Test
    void aProgramThatFailedHalfWayIsNeverSolved() {
        Session session = engine.compile("var x >= 0; minimize x; assert false; subject to x >= 1;")
                .newSession();
        assertThrows(IlpException.class, session::solve);
        assertThrows(IlpException.class, session::solve);
    }

    @Test
    void preparesTheModelAsItStandsAtItsFirstSolve() {
        Transcript output = new Transcript();
        Session session = engine.compile("""
                param n = 1; var x integer >= 0; maximize a: x; minimize b: x; subject to 2x <= n;
                print "before"; let n = 7;
                for (k in 1..3) { solve relaxation a using simplex(time_limit = 2k); let n = 100; }
                """).newSession().listener(output);
        SolveOptions asked = session.prepare();
        assertEquals(
                List.of("simplex", Map.of("time_limit", 2.0), true),
                List.of(asked.method(), asked.options(), asked.isRelaxation()));
        assertEquals(3.5, session.solve().objective());
        assertEquals(
                3,
                session.solve(asked.withMethod("branch_and_cut(gap = 1/100)").withRelaxation(false))
                        .objective());
        assertEquals(0, session.solve(SolveOptions.auto().withObjectives("b")).objective());
        assertEquals("", output.take());
    }

    @Test
    void checkReportsMistakesOfEveryStageAtOnce() {
        List<Diagnostic> found = engine.compile("""
                var x, y in [0, 1];
                param p[1..2] = [1];
                subject to a: x * y <= 1;
                subject to b: z <= 1;
                subject to c: p[1] * x <= 1;
                solve;
                print w;
                """).newSession().check();
        assertEquals(
                List.of(2, 3, 4, 7),
                found.stream().map(one -> one.position().orElseThrow().line()).toList());
    }

    @Test
    void anIntervalIsOneRowAndFractionsReachTheForm() {
        CanonicalForm form = engine.compile("var x;\nminimize x;\nsubject to r: 0.1 <= x / 3 <= 0.1 + 0.2;")
                .newSession()
                .form();
        assertEquals(1, form.rows());
        assertEquals(
                List.of(Rational.of(1, 10), Rational.of(1, 3), Rational.of(3, 10)),
                List.of(form.exactRowLower(0), form.exactEntryValue(0), form.exactRowUpper(0)));
        assertEquals(Optional.of(new Position("model", 3, 12)), form.rowLabels().position(0));
    }

    @Test
    void aSolveStartsFromTheLastOneByName() {
        List<String> starts = new ArrayList<>();
        Method spy = new Method() {
            @Override
            public String name() {
                return "spy";
            }

            @Override
            public String description() {
                return "notes its start";
            }

            @Override
            public String accepts() {
                return "anything";
            }

            @Override
            public List<Option> options() {
                return List.of(Option.THREADS);
            }

            @Override
            public Solution solve(CanonicalForm form, SolveContext context) {
                starts.add(Arrays.toString(context.startValues().orElseThrow())
                        + context.startBasis().orElseThrow().rows()
                        + context.whole(Option.THREADS));
                return Solution.builder(Status.UNKNOWN).build();
            }
        };
        Engine.builder()
                .method(spy)
                .maxThreads(2)
                .build()
                .compile("""
                set I = {5, 7}; var x[I] >= 0; maximize sum(i in I) x[i]; subject to cap[i in I]: x[i] <= i;
                solve using simplex; let I = {1, 7, 5}; solve using spy(threads = 8);
                """)
                .newSession()
                .run();
        assertEquals(List.of("[NaN, 7.0, 5.0][BASIC, AT_UPPER, AT_UPPER]2"), starts);
    }

    @Test
    void solvesAFormWithNoLanguage(@TempDir Path folder) {
        FormBuilder builder = CanonicalForm.builder().sense(Sense.MAXIMIZE);
        builder.cost(builder.addColumn(0, 9, true), 2);
        builder.addColumn(0, 1, false);
        builder.addRow(0, 7);
        builder.addTerm(0, 2);
        Session session = engine.newSession();
        session.write(builder.build(), folder.resolve("m.mps"));
        CanonicalForm form = session.read(folder.resolve("m.mps"));
        assertEquals(3, session.solve(form, SolveOptions.auto()).value("x1"));
        assertEquals(
                List.of("`x2` appears in no constraint and not in the objective"),
                session.check(form).stream().map(Diagnostic::message).toList());
    }

    @Test
    void callsTheHostsFunctions() {
        Session session = Engine.builder()
                .function("size", arguments -> ((Set<?>) arguments.get(0)).size() * (Double) arguments.get(1))
                .function("fail", arguments -> {
                    throw new IllegalArgumentException("no such city");
                })
                .build()
                .newSession();
        assertEquals(7.5, session.value("size(1..3, 2.5)"));
        assertEquals(
                "the host's function `fail` failed: no such city",
                assertThrows(IlpException.class, () -> session.value("fail()"))
                        .diagnostics()
                        .get(0)
                        .message());
    }

    @Test
    void tellsTheListenerOfBetterSolutions() {
        List<Double> seen = new ArrayList<>();
        knapsack()
                .listener(new Listener() {
                    @Override
                    public void improved(Result best, Progress progress) {
                        seen.add(3 * best.value("take", "map")
                                + 8 * best.value("take", "tent")
                                + 6 * best.value("take", "stove"));
                    }
                })
                .solve(SolveOptions.using("branch_and_cut"));
        assertEquals(11, seen.get(seen.size() - 1));
    }

    @Test
    void sixteenThreadsGetTheAnswersOfOne() throws Exception {
        Program program = engine.compile(KNAPSACK);
        IntFunction<Double> solve = seed -> {
            Random random = new Random(seed);
            return program.newSession()
                    .bind("Items", new int[] {1, 2, 3, 4, 5})
                    .bind("worth", random.ints(5, 1, 50).toArray())
                    .bind("weight", random.ints(5, 1, 8).toArray())
                    .solve()
                    .objective();
        };
        List<Double> alone = IntStream.range(0, 500).mapToObj(solve).toList();
        long heapBefore = liveHeap();
        long threadsBefore = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        ExecutorService pool = Executors.newFixedThreadPool(16);
        try {
            List<Future<Double>> together = IntStream.range(0, 10_000)
                    .mapToObj(seed -> pool.submit(() -> solve.apply(seed)))
                    .toList();
            for (int seed = 0; seed < together.size(); seed++) {
                assertEquals(
                        seed < alone.size() ? alone.get(seed) : (Double) enumerated(seed),
                        together.get(seed).get());
            }
        } finally {
            pool.shutdownNow();
        }
        // The JVM may start a few of its own.
        assertTrue(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - threadsBefore < 16 + 8);
        assertTrue(liveHeap() - heapBefore < 5_000_000, "a session must leave nothing behind");
    }

    private static double enumerated(int seed) {
        Random random = new Random(seed);
        int[] worth = random.ints(5, 1, 50).toArray();
        int[] weight = random.ints(5, 1, 8).toArray();
        return IntStream.range(0, 32)
                .filter(taken -> total(weight, taken) <= 10)
                .map(taken -> total(worth, taken))
                .max()
                .orElseThrow();
    }

    private static int total(int[] amounts, int taken) {
        return IntStream.range(0, amounts.length)
                .map(item -> (taken >> item & 1) * amounts[item])
                .sum();
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void isAScriptEngine() throws ScriptException {
        ScriptEngine ilp = new ScriptEngineManager().getEngineByName("ilp");
        StringWriter out = new StringWriter();
        ilp.getContext().setWriter(out);
        ilp.put("n", 4);
        ilp.put("cost", Map.of("a", 2, "b", 3));
        assertEquals(5.0, ilp.eval("n + 1"));
        Object solved = ilp.eval(
                "set I = {\"a\", \"b\"}; param cost[I]; var x[I] in [0, n]; maximize sum(i in I) cost[i] * x[i]; solve");
        assertEquals(20, ((Result) solved).objective());
        ilp.put("n", 1);
        assertEquals(5, ((Result) ilp.eval("solve")).objective());
        assertEquals(
                2,
                assertThrows(ScriptException.class, () -> ilp.eval("n;\nload \"m.lp\""))
                        .getLineNumber());
        assertEquals("5\n1", out.toString().strip().replace("\r", ""));
    }
}
