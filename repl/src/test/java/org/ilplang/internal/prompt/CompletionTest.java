package org.ilplang.internal.prompt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ilplang.Engine;
import org.ilplang.internal.console.Console;
import org.jline.reader.Candidate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
    private final Shell shell = new Shell(
            Engine.create(),
            new Console(
                    InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream()),
            false,
            false);

    private List<String> offers(String input) {
        TypedLine typed = TypedLine.of(input, input.length());
        return new Completion(shell)
                .candidates(typed).stream()
                        .map(Candidate::value)
                        .filter(value -> value.startsWith(typed.word()))
                        .sorted()
                        .toList();
    }

    @Test
    void offersWhatFitsThePlace() {
        shell.session.evaluate("set Plants = {\"North\", \"South\"}; var opened[Plants] binary");
        assertEquals(List.of("opened"), offers("print 3ope"));
        assertEquals(List.of("North\""), offers("opened[\"N"));
        assertEquals(List.of(":list", ":load"), offers(":l"));
        assertEquals(List.of("Plants"), offers(":list P"));
        assertEquals(List.of("hyperplane"), offers(":compare 2 hy"));
        assertEquals(List.of(), offers("print \"done\""));
    }

    @Test
    void offersPaths(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("my data"));
        Files.createFile(folder.resolve("my model.ilp"));
        String start = folder + "/my ";
        assertEquals(List.of(start + "data/", start + "model.ilp"), offers(":load " + start));
        assertEquals(List.of(start + "model.ilp\""), offers("import \"" + start + "m"));
        assertEquals(List.of(), offers(":load " + folder + "/absent/"));
    }
}
