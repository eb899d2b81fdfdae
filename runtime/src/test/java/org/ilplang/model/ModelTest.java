package org.ilplang.model;

import static org.ilplang.model.Model.INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.IntStream;
import org.ilplang.Engine;
import org.ilplang.LimitException;
import org.ilplang.Listener;
import org.ilplang.Result;
import org.ilplang.Session;
import org.ilplang.SolveOptions;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.Progress;
import org.ilplang.form.StartReport;
import org.ilplang.form.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
    private record Item(String name, int worth, int weight) {}

    private record Route(String plant, String market) {}

    private static final Item MAP = new Item("map", 3, 1);
    private static final Item TENT = new Item("tent", 8, 7);
    private static final Item STOVE = new Item("stove", 6, 4);

    private final Model model = new Model("trip").nameKeys(Item.class, Item::name);
    private final VariableMap<Item> take = model.binaries("take", List.of(MAP, TENT, STOVE));
    private final Constraint room = model.add("room", take.sum(Item::weight).atMost(10));

    private ModelResult best() {
        return model.maximize("worth", take.sum(Item::worth)).solve();
    }

    private static String absence(Executable reading) {
        return assertThrows(IllegalStateException.class, reading).getMessage();
    }

    @Test
    void resultsAreKeyedByTheHostsObjects() {
        ModelResult result = best();
        assertEquals(11, result.objective());
        assertEquals(List.of(MAP, TENT), result.selected(take));
        assertSame(MAP, result.selected(take).get(0));
        assertEquals(Map.of(MAP, 1.0, TENT, 1.0, STOVE, 0.0), result.values(take));
        assertEquals(8, result.longValue(room.expression()));
        assertEquals(2, result.slack(room));
        assertEquals(1, result.byName().value("take", "tent"));
        assertEquals(2, result.byName().slack("room"));
        assertEquals(
                "trip: maximize worth, 1 row, 3 columns (3 integer), 3 nonzeros",
                model.form().toString());
    }

    @Test
    void aChangedModelIsSolvedAgainAndOldResultsStay() {
        ModelResult first = best();
        room.setBounds(-INFINITY, 11);
        assertEquals(14, best().objective());
        take.get(TENT).fix(0);
        assertEquals(9, best().objective());
        take.get(TENT).unfix();
        room.drop();
        ModelResult dropped = best();
        assertEquals(17, dropped.objective());
        room.restore();
        room.setCoefficient(take.get(STOVE), 11);
        assertEquals(11, best().objective());
        Variable bag = model.binary("bag");
        room.setCoefficient(bag, -8);
        assertEquals(17, best().objective());
        room.set(take.sum().atMost(1));
        assertEquals(8, best().objective());
        take.get(MAP).fix(2);
        assertEquals(Status.INFEASIBLE, best().status());

        assertEquals(List.of(MAP, TENT), first.selected(take));
        assertEquals(2, first.slack(room));
        assertEquals("the variable bag was added after this solve; solve again first", absence(() -> first.value(bag)));
        assertEquals(
                "the constraint room was dropped from this solve, or added after it",
                absence(() -> dropped.slack(room)));
        assertTrue(absence(() -> first.dual(room)).startsWith("this solve gave no duals"));
        assertTrue(absence(() -> best().selected(take))
                .startsWith("there is no solution to read: the solve ended infeasible"));
    }

    @Test
    void gridsAndGroupsGiveSumsAndPrices() {
        Model network = new Model();
        Map<String, Integer> supply = Map.of("North", 30, "South", 50);
        List<String> markets = List.of("Avon", "Bath");
        VariableGrid<String, String> ship = network.reals("ship", List.of("North", "South"), markets, 0, INFINITY);
        ConstraintMap<String> stock =
                network.add("stock", ship.rowKeys(), p -> ship.row(p).sum().atMost(supply.get(p)));
        ConstraintMap<String> demand =
                network.add("demand", markets, m -> ship.column(m).sum().atLeast(25));
        ConstraintGrid<String, String> lane = network.add(
                "lane", ship.rowKeys(), markets, (p, m) -> ship.get(p, m).atMost(40));
        ModelResult result = network.minimize(ship.sum((p, m) -> p.equals("North") ? 1 : m.equals("Avon") ? 2 : 4))
                .solve();
        assertEquals(
                Map.of("North", Map.of("Avon", 5.0, "Bath", 25.0), "South", Map.of("Avon", 20.0, "Bath", 0.0)),
                result.values(ship));
        assertEquals(
                new Route("South", "Avon"), result.selected(ship, Route::new).get(2));
        assertEquals(Map.of("North", -1.0, "South", 0.0), result.duals(stock));
        assertEquals(Map.of("North", 0.0, "South", 30.0), result.slacks(stock));
        assertEquals(Map.of("Avon", 2.0, "Bath", 2.0), result.duals(demand));
        assertEquals(Map.of("Avon", 0.0, "Bath", 2.0), result.reducedCosts(ship.row("South")));
        assertEquals(15, result.slacks(lane).get("North").get("Bath"));
        assertEquals(Map.of("North", 35.0, "South", 20.0), result.slacks(lane.column("Avon")));
        assertEquals(
                "lane[South,Avon]: ship[South,Avon] <= 40",
                lane.get("South", "Avon").toString());

        VariableMap<Route> sparse =
                network.reals("y", List.of(new Route("N", "A"), new Route("S", "A"), new Route("N", "B")), 0, 1);
        VariableGroups<String, Route> byPlant = sparse.groupBy(Route::plant);
        assertEquals(Set.of("N", "S"), byPlant.keys());
        assertEquals("y[N,A] + y[N,B]", byPlant.get("N").sum().toString());
        assertEquals("0", byPlant.get("W").sum().toString());
        assertEquals(
                sparse.get(new Route("S", "A")),
                sparse.where(route -> route.market().equals("A")).variables().get(1));
    }

    @Test
    void namesAreDistinctAndTheSameInEveryRun() {
        record Tagged(DayOfWeek day, Item item, Set<String> tags) {}
        record Own(int id) {
            @Override
            public String toString() {
                return "no. " + id;
            }
        }
        List<Object> keys = List.of(
                new Tagged(DayOfWeek.MONDAY, MAP, Set.of("a")),
                new Own(7),
                1,
                "1",
                "a,b",
                List.of("a", "b"),
                new Object(),
                new Object());
        assertEquals(
                "[x[MONDAY,map], x[no. 7], x[1], x[1#2], x[\"a,b\"], x[a,b], x[Object], x[Object#2]]",
                model.binaries("x", keys).variables().toString());
        model.binaries("none", List.of());
        assertEquals("x#2", model.binary("x").name());
        assertEquals("room#2", model.add("room", take.sum().atMost(3)).name());
    }

    @Test
    void badKeysAreNamedAndAFailedFamilyAddsNothing() {
        assertEquals(
                "x has the key a twice",
                assertThrows(IllegalArgumentException.class, () -> model.binaries("x", List.of("a", "a")))
                        .getMessage());
        assertEquals(
                "take has no key Item[name=axe, worth=1, weight=1]",
                assertThrows(
                                NoSuchElementException.class,
                                () -> model.add(
                                        "each",
                                        List.of(MAP, new Item("axe", 1, 1)),
                                        i -> take.get(i).atMost(0)))
                        .getMessage());
        assertEquals(11, best().objective());
    }

    @Test
    void indicatorsNeedNoBoundsAndSetsHold() {
        Model plant = new Model();
        Variable open = plant.binary("open");
        Variable made = plant.real("made", 0, INFINITY);
        Variable bought = plant.real("bought", 0, INFINITY);
        Constraint closed = plant.add("closed", made.atMost(0).unless(open));
        plant.add("batch", made.plus(5).atLeast(55).onlyIf(open));
        plant.add(made.plus(bought).atLeast(40).lazy());
        ModelResult result = plant.minimize(Expression.sum(open.times(10), made, bought.times(2)))
                .solve();
        assertEquals(60, result.objective());
        assertEquals(INFINITY, result.slack(closed));
        assertEquals(1, plant.form().lazyRows());

        Model curve = new Model();
        List<Integer> points = List.of(0, 1, 2, 3);
        VariableMap<Integer> weight = curve.reals("weight", points, 0, 1);
        curve.add(weight.sum().equalTo(1));
        Constraint at = curve.add(weight.sum(k -> k).equalTo(1.5));
        assertEquals(4.5, curve.maximize(weight.sum(k -> k * k)).solve().objective());
        curve.addSos2("adjacent", weight.variables());
        assertEquals(2.5, curve.solve().objective());
        curve.addSos1("one", weight.variables());
        assertEquals(Status.INFEASIBLE, curve.solve().status());
        at.setBounds(1.5, 2.5);
        assertEquals(4, curve.solve().objective());
    }

    @Test
    void ranksHoldTheEarlierObjectives() {
        Expression count = take.sum().plus(100);
        ModelResult result = model.maximize("count", count)
                .thenMinimize("weight", take.sum(Item::weight))
                .thenMaximize("worth", take.sum(Item::worth))
                .solve();
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(List.of(MAP, STOVE), result.selected(take));
        assertEquals(102, result.value(count));
        assertEquals(9, result.objective());
        assertEquals(5, result.slack(room));
        assertEquals(11, best().objective());
    }

    @Test
    void startsAndSolutionFiles(@TempDir Path folder) {
        Path file = folder.resolve("trip.sol");
        best().write(file);
        take.get(STOVE).startAt(1);
        assertEquals(
                StartReport.Outcome.COMPLETED,
                best().solution().start().orElseThrow().outcome());
        assertTrue(best().solution().start().isEmpty());
        model.startFrom(model.readSolution(file));
        assertEquals(
                StartReport.Outcome.USED,
                best().solution().start().orElseThrow().outcome());
        room.setBounds(-INFINITY, 5);
        assertEquals(
                "room",
                model.checkSolution(model.readSolution(file))
                        .violations()
                        .get(0)
                        .name());
        model.startFrom(model.readSolution(file));
        assertEquals(
                StartReport.Outcome.REPAIRED,
                best().solution().start().orElseThrow().outcome());
    }

    @Test
    void exportsMethodsAndExplanationsWork(@TempDir Path folder) {
        best();
        Session session = Engine.create().newSession();
        for (String name : List.of("trip.mps", "trip.lp")) {
            model.write(folder.resolve(name));
            assertEquals(
                    11,
                    session.solve(session.read(folder.resolve(name)), SolveOptions.auto())
                            .objective());
        }
        model.write(folder.resolve("trip.ilp"));
        assertEquals(
                11,
                Engine.create()
                        .compile(folder.resolve("trip.ilp"))
                        .newSession()
                        .solve()
                        .objective());
        ModelResult exact = model.solve(SolveOptions.auto().with("exact", true).withRelaxation(true));
        assertEquals(103.0 / 7, exact.value(take.sum(Item::worth)));
        assertEquals(
                9,
                model.solve(SolveOptions.auto().with("solutions", 2))
                        .alternatives()
                        .get(0)
                        .objective());

        assertTrue(best().report().html().contains("tent"));

        model.add("need", List.of(TENT, STOVE), item -> take.get(item).atLeast(1));
        ModelResult none = best();
        assertFalse(none.hasValues());
        String why = none.explain(Duration.ofSeconds(30)).toString();
        assertTrue(why.contains("room") && why.contains("need") && why.contains("tent"), why);
    }

    @Test
    void aListenerReadsBetterSolutionsByKey() {
        List<List<Item>> heard = new ArrayList<>();
        model.listener(new Listener() {
            @Override
            public void improved(Result better, Progress progress) {
                heard.add(ModelResult.of(better).selected(take));
            }
        });
        assertEquals(best().selected(take), heard.get(heard.size() - 1));
        Result other = Engine.create().compile("var x;").newSession().solve();
        assertThrows(IllegalArgumentException.class, () -> ModelResult.of(other));
    }

    @Test
    void theEnginesCapsHold() {
        Model capped = new Model("", Engine.builder().maxSize(2).build());
        capped.binaries("x", List.of(1, 2, 3));
        assertEquals(
                LimitException.Limit.SIZE,
                assertThrows(LimitException.class, capped::solve).limit());
        assertEquals(Status.OPTIMAL, new Model().solve().status());
    }

    @Test
    void shortAndLongConstraintsOfOneFamilyKeepWhatTheySay() {
        Model sums = new Model();
        List<Integer> lengths = List.of(2, 40, 0, 3);
        VariableMap<Integer> x = sums.reals("x", IntStream.range(0, 40).boxed().toList(), 0, 1);
        sums.add("first", x.get(0).atMost(x.get(1)));
        ConstraintMap<Integer> rows = sums.add(
                "sum",
                lengths,
                length -> Expression.sum(x.keys().subList(0, length), x::get)
                        .plus(0.1)
                        .atMost(0.3));
        assertEquals("sum[3]: x[0] + x[1] + x[2] + 0.1 <= 0.3", rows.get(3).toString());
        assertEquals(Set.of(rows.get(3)), Set.of(rows.constraints().get(3)));
        rows.get(2).drop();
        CanonicalForm form = sums.form();
        assertEquals(
                List.of(2, 40, 0, 3),
                IntStream.range(0, 4)
                        .mapToObj(row -> form.rowEnd(row) - form.rowStart(row))
                        .toList());
        assertEquals(0.2, form.rowUpper(3));
        assertEquals("sum[40]", form.rowLabels().name(1));
    }

    @Test
    void aFamilysFunctionMayAddConstraintsOfItsOwn() {
        ConstraintMap<Item> outer = model.add("outer", List.of(MAP, TENT), item -> {
            model.add("inner", take.get(item).atLeast(0));
            return take.get(item).atMost(item.weight());
        });
        assertEquals("outer[tent]: take[tent] <= 7", outer.get(TENT).toString());
        assertEquals(5, model.form().rows());
    }
}
