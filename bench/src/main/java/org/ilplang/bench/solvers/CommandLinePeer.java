package org.ilplang.bench.solvers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ilplang.bench.support.Processes;
import org.ilplang.bench.support.Scratch;

/** CBC and GLPK, as the programs {@code cbc} and {@code glpsol}. */
public final class CommandLinePeer {
    private static final String NUMBER = "(-?[0-9.]+(?:e[-+]?[0-9]+)?)";
    private static final Pattern CBC_INCUMBENT =
            Pattern.compile("Integer solution of " + NUMBER + " found.*\\(" + NUMBER + " seconds\\)");
    private static final Pattern CBC_FIGURE =
            Pattern.compile("^(Lower bound|Enumerated nodes|Total iterations): +" + NUMBER);
    private static final Pattern GLPK_PROGRESS =
            Pattern.compile("^\\+ *([0-9]+): (?:mip =|>>>>>) +(?:" + NUMBER + "|not found yet) [<>]= +" + NUMBER + "?");

    private CommandLinePeer() {}

    /** Solves an MPS or LP file with {@code cbc}. */
    public static Answer cbc(Path model, double timeLimit, int threads, int seed) throws IOException {
        Answer answer = new Answer();
        try (Scratch scratch = new Scratch()) {
            Path result = scratch.file("result");
            List<String> command = new ArrayList<>(List.of("cbc", model.toString(), "-timeMode", "elapsed"));
            command.addAll(List.of("-seconds", "" + timeLimit, "-ratioGap", "1e-4"));
            command.addAll(threads == 1 ? List.of() : List.of("-threads", "" + threads));
            command.addAll(seed == 0 ? List.of() : List.of("-randomCbcSeed", "" + seed, "-randomSeed", "" + seed));
            command.addAll(List.of("-solve", "-solution", result.toString()));
            long start = System.nanoTime();
            Processes.run(new ProcessBuilder(command), 1.5 * timeLimit + 10, line -> hearCbc(line, answer));
            answer.seconds = Processes.secondsSince(start);
            if (Files.exists(result) && Files.size(result) > 0) {
                readCbc(Files.readAllLines(result).get(0), answer);
            }
        }
        return answer;
    }

    private static void hearCbc(String line, Answer answer) {
        Matcher incumbent = CBC_INCUMBENT.matcher(line);
        if (incumbent.find()) {
            answer.incumbents.add(new Answer.Incumbent(number(incumbent, 2), number(incumbent, 1)));
        }
        Matcher figure = CBC_FIGURE.matcher(line);
        if (figure.find()) {
            switch (figure.group(1)) {
                // It is printed to three places.
                case "Lower bound" -> answer.bound = number(figure, 2) - 5e-4;
                case "Enumerated nodes" -> answer.nodes = number(figure, 2);
                default -> answer.iterations = number(figure, 2);
            }
        }
    }

    private static void readCbc(String verdict, Answer answer) {
        double objective = Double.parseDouble(verdict.substring(verdict.lastIndexOf(' ') + 1));
        if (verdict.startsWith("Optimal")) {
            answer.status = "optimal";
        } else if (verdict.contains("nfeasible") || verdict.startsWith("Unbounded")) {
            answer.status = verdict.startsWith("Unbounded") ? "unbounded" : "infeasible";
        } else {
            boolean found = !answer.incumbents.isEmpty() && !verdict.contains("no integer") && objective < 1e49;
            answer.status = found ? "feasible" : "unknown";
        }
        answer.objective = List.of("optimal", "feasible").contains(answer.status) ? objective : Double.NaN;
    }

    /** Solves a free MPS or an LP file with {@code glpsol}. */
    public static Answer glpk(Path model, double timeLimit) throws IOException {
        Answer answer = new Answer();
        try (Scratch scratch = new Scratch()) {
            Path result = scratch.file("result");
            List<String> command = new ArrayList<>(List.of("glpsol", "--cuts", "--pcost", "--mipgap", "1e-4"));
            command.addAll(List.of(model.toString().endsWith(".lp") ? "--lp" : "--freemps", model.toString()));
            command.addAll(List.of("--tmlim", "" + (int) Math.ceil(timeLimit), "--write", result.toString()));
            long start = System.nanoTime();
            Processes.run(new ProcessBuilder(command), 1.5 * timeLimit + 10, line -> hearGlpk(line, start, answer));
            answer.seconds = Processes.secondsSince(start);
            for (String line : Files.exists(result) ? Files.readAllLines(result) : List.<String>of()) {
                if (line.startsWith("s ")) {
                    readGlpk(line.split(" ", -1), answer);
                }
            }
        }
        return answer;
    }

    private static void hearGlpk(String line, long start, Answer answer) {
        Matcher progress = GLPK_PROGRESS.matcher(line);
        if (progress.find()) {
            answer.iterations = number(progress, 1);
            answer.bound = number(progress, 3);
            if (progress.group(2) != null) {
                answer.incumbents.add(new Answer.Incumbent(Processes.secondsSince(start), number(progress, 2)));
            }
        } else if (line.matches(".*HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION")) {
            answer.status = "infeasible";
        } else if (line.matches(".*HAS (UNBOUNDED (PRIMAL )?|NO DUAL FEASIBLE )SOLUTION")) {
            answer.status = "unbounded";
        } else if (line.startsWith("RELATIVE MIP GAP TOLERANCE REACHED")) {
            answer.status = "optimal";
        }
    }

    /** The line is {@code s mip ROWS COLUMNS STATUS VALUE}, or {@code s bas ROWS COLUMNS PRIMAL DUAL VALUE}. */
    private static void readGlpk(String[] words, Answer answer) {
        boolean found = words[4].equals("o") || words[4].equals("f");
        if (answer.status.equals("error")) {
            boolean proven = words[4].equals("o") || (found && words[5].equals("f"));
            answer.status = proven ? "optimal" : found ? "feasible" : "unknown";
        }
        answer.objective = found ? Double.parseDouble(words[words.length - 1]) : Double.NaN;
    }

    private static double number(Matcher found, int group) {
        return found.group(group) == null ? Double.NaN : Double.parseDouble(found.group(group));
    }
}
