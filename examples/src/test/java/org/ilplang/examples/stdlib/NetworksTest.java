package org.ilplang.examples.stdlib;

import static org.ilplang.examples.stdlib.Enumeration.at;
import static org.ilplang.examples.stdlib.Enumeration.set;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ilplang.Session;
import org.junit.jupiter.api.Test;

/** Flows and routes. */
class NetworksTest {
    private static final int[][] ARCS = {{1, 2}, {1, 3}, {2, 3}, {3, 1}, {2, 4}, {3, 4}, {2, 2}};

    private static int outflow(int node, int[] p) {
        return at(ARCS, 0, node, p) - at(ARCS, 1, node, p);
    }

    private static Enumeration flows(String call) {
        return Enumeration.of("import std.flow; var f[%s] in [0, 1]; use u = %s;", set(ARCS), call)
                .overPairs("f", ARCS);
    }

    @Test
    void flowsBalance() {
        int[] supply = {1, 0, 1, -2};
        flows("network_flow(f, " + Arrays.toString(supply) + ")")
                .gives(
                        "net_outflow(f, 3)",
                        p -> IntStream.rangeClosed(1, 4).allMatch(n -> outflow(n, p) == supply[n - 1]),
                        p -> 1);
        flows("flow_between(f, 1, 4)")
                .gives("u.amount", p -> outflow(2, p) == 0 && outflow(3, p) == 0, p -> outflow(1, p));
    }

    @Test
    void suppliesMayBeVariables() {
        Enumeration.of("import std.flow; var s in [0, 5]; var f[{(1, 2)}] in [0, 3]; use u = network_flow(f, [s, -2]);")
                .over("s", 0, 5)
                .allows(p -> p[0] == 2);
    }

    @Test
    void reachableIsTheClosure() {
        Random random = new Random(1);
        Session session = Enumeration.ENGINE.newSession();
        session.evaluate("import std.flow;");
        for (int trial = 0; trial < 30; trial++) {
            int[][] arcs = IntStream.range(0, 81)
                    .filter(k -> random.nextInt(6) == 0)
                    .mapToObj(k -> new int[] {k / 9, k % 9})
                    .toArray(int[][]::new);
            List<Long> seen = new ArrayList<>(List.of(0L));
            for (int k = 0; k < seen.size(); k++) {
                for (int[] arc : arcs) {
                    if (arc[0] == seen.get(k) && !seen.contains((long) arc[1])) {
                        seen.add((long) arc[1]);
                    }
                }
            }
            assertEquals(seen, List.copyOf((Set<?>) session.value("reachable(0, " + set(arcs) + ")")));
        }
        assertEquals(1001.0, session.value("card(reachable(0, {(k, k + 1) for k in 0..999}))"));
    }

    /** Returns the nodes in the order in which successors lead from node 1, up to the first repeat. */
    private static List<Integer> walk(int[] next) {
        List<Integer> visited = new ArrayList<>();
        for (int node = 1; !visited.contains(node); node = next[node - 1]) {
            visited.add(node);
        }
        return visited;
    }

    private static void tours(int n, String arcs, Predicate<int[]> hasArcs) {
        Enumeration all = Enumeration.of("import std.routing; set N = 1..%s; set A = %s; use u = tour(N, A);", n, arcs);
        for (int node = 1; node <= n; node++) {
            int from = node;
            all.over(
                    "sum((" + node + ", j) in {(" + node + ", k) for k in N} intersect A) j * u.travel[" + node
                            + ", j]",
                    IntStream.rangeClosed(1, n)
                            .filter(to -> n < 4 || to != from)
                            .toArray());
        }
        all.gives(
                "sum(i in N) i * u.position[i]",
                p -> hasArcs.test(p) && walk(p).size() == n && p[walk(p).get(n - 1) - 1] == 1,
                p -> IntStream.rangeClosed(1, n)
                        .map(node -> node * (walk(p).indexOf(node) + 1))
                        .sum());
    }

    @Test
    void toursAreTheSingleCycles() {
        for (int n = 2; n <= 5; n++) {
            tours(n, "N cross N", p -> true);
        }
        tours(4, "N cross N except {(1, 3), (4, 1), (3, 2)}", p -> p[0] != 3 && p[3] != 1 && p[2] != 2);
    }

    @Test
    void vehicleRoutesKeepToTheCapacity() {
        int[] demand = {3, 4, 2, 5};
        for (int capacity : new int[] {5, 9, 20}) {
            Enumeration all = Enumeration.of(
                    "import std.routing; set N = 0..4; use u = vehicle_routes(0, N cross N, %s, %s);",
                    demand, capacity);
            for (int customer = 1; customer <= 4; customer++) {
                int from = customer;
                all.over(
                        "sum(j in N) j * u.travel[" + customer + ", j]",
                        IntStream.rangeClosed(0, 4).filter(to -> to != from).toArray());
            }
            all.gives(
                    "u.vehicles",
                    p -> IntStream.rangeClosed(1, 4).allMatch(customer -> {
                        // A loop that misses the depot goes on until it is over any capacity.
                        int load = 0;
                        for (int node = customer; node != 0 && load <= capacity; node = p[node - 1]) {
                            load += demand[node - 1];
                        }
                        return load <= capacity
                                && Arrays.stream(p)
                                                .filter(next -> next == customer)
                                                .count()
                                        <= 1;
                    }),
                    p -> (int) Arrays.stream(p).filter(next -> next == 0).count());
        }
    }
}
