package org.ilplang.bench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ilplang.bench.support.Processes;
import org.ilplang.form.CanonicalForm;

/**
 * A solver in a {@link ContenderProcess} process. A Java solver that is not warm is timed as a whole process. HiGHS and SCIP are
 * timed for reading and solving only, as their own programs would not pay for starting a JVM.
 */
final class JvmContender implements Contender {
    private static final double WARM_UP_SECONDS = 10;

    private final BenchmarkSettings settings;
    private final String solver;
    private final List<BenchmarkInstance> instances;
    private final boolean wholeProcess;
    private final Queue<Process> idle = new ConcurrentLinkedQueue<>();

    JvmContender(BenchmarkSettings settings, String solver, List<BenchmarkInstance> instances) {
        this.settings = settings;
        this.solver = solver;
        this.instances = instances;
        wholeProcess = solver.equals("ilp-cold") || solver.equals("ojalgo");
    }

    @Override
    public boolean timesIncumbents() {
        return solver.startsWith("ilp") || solver.startsWith("highs");
    }

    @Override
    public Answer run(BenchmarkInstance instance, CanonicalForm form, int seed, int threads) throws IOException {
        long start = System.nanoTime();
        Process worker = idle.poll();
        if (worker == null) {
            worker = start();
        }
        Answer answer = ask(worker, instance, settings.optionsFor(solver, seed, threads));
        if (wholeProcess || answer.status.equals("error")) {
            Processes.kill(worker);
        } else {
            idle.add(worker);
        }
        if (wholeProcess) {
            double startUp = Processes.secondsSince(start) - answer.seconds;
            answer.seconds += startUp;
            answer.incumbents.replaceAll(found -> new Answer.Incumbent(found.seconds() + startUp, found.objective()));
        }
        return answer;
    }

    private Process start() throws IOException {
        String method = solver.startsWith("ilp") ? settings.method : solver.replace("-ipm", "");
        List<String> command = new ArrayList<>();
        if (solver.equals("cp_sat")) {
            command.addAll(List.of("taskset", "--cpu-list", Processes.firstAllowedCore()));
        }
        command.addAll(Processes.java(settings.jvmFlags, ContenderProcess.class, method, solver));
        Process worker = new ProcessBuilder(command).redirectErrorStream(true).start();
        long start = System.nanoTime();
        double allowed = wholeProcess ? 0 : solver.equals("ilp-warm") ? WARM_UP_SECONDS : 1;
        for (int i = 0; i < 20 * instances.size() && Processes.secondsSince(start) < allowed && worker.isAlive(); i++) {
            // A stride that visits instances from all over the list.
            BenchmarkInstance instance = instances.get(i * 7919 % instances.size());
            ask(worker, instance, settings.optionsFor(solver, 0, 1) + ",time_limit=0.5");
        }
        return worker;
    }

    private Answer ask(Process worker, BenchmarkInstance instance, String options) {
        Answer answer = new Answer();
        long start = System.nanoTime();
        CompletableFuture<?> deadline = Processes.killAfter(worker, settings.killAfter());
        try {
            BufferedWriter requests = worker.outputWriter(UTF_8);
            requests.write(instance.file() + "\t" + options + "\n");
            requests.flush();
            BufferedReader replies = worker.inputReader(UTF_8);
            for (String line = replies.readLine(); line != null; line = replies.readLine()) {
                if (ContenderProcess.take(line, answer)) {
                    return answer;
                }
            }
        } catch (IOException e) {
            answer.note = e.toString();
        } finally {
            deadline.cancel(false);
        }
        answer.seconds = Processes.secondsSince(start);
        answer.note = (answer.seconds >= settings.killAfter() ? "killed " : "died ") + answer.note;
        return answer;
    }

    @Override
    public void close() {
        idle.forEach(Processes::kill);
    }
}
