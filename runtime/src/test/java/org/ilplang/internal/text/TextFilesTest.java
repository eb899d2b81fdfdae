package org.ilplang.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.ilplang.form.Rational;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.source.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
    @TempDir
    Path folder;

    private static Finding error(Executable action) {
        return assertThrows(InputException.class, action).findings().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void decodesWhateverTheEncodingAndLineEnds(String charset, boolean marked) {
        String text = "plain\n".repeat(9000) + "Zürich – 5 €\n".repeat(5000) + "end";
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = (marked ? "\ufeff" : "") + text.replace("\n", lineEnd);
            assertEquals(text, TextFiles.decode(saved.getBytes(Charset.forName(charset)), "f"));
        }
    }

    @Test
    void refusesMixedEncodingsAndBinaryFiles() {
        byte[] mixed = (new String("é\n".getBytes(UTF_8), ISO_8859_1) + "é\n").getBytes(ISO_8859_1);
        assertEquals(2, error(() -> TextFiles.decode(mixed, "f")).line());
        assertTrue(error(() -> TextFiles.decode(new byte[64], "f")).message().contains("not a text file"));
        assertEquals(
                "there is no such file",
                error(() -> TextFiles.read(folder.resolve("no"), "no")).message());
    }

    @Test
    void readsGzipAndNoticesWhenItIsCutShort() throws IOException {
        Path file = folder.resolve("a.txt.gz");
        AtomicFiles.writeText(file, "a", out -> out.write("naïve\n"));
        assertEquals("naïve\n", TextFiles.read(file, "a"));
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 3));
        assertTrue(error(() -> TextFiles.read(file, "a")).message().contains("cut short"));
    }

    @ParameterizedTest
    @CsvSource({"120,line is longer", "10,unpacks to more"})
    void refusesInputPastALimit(int character, String cause) {
        Path file = folder.resolve("big.gz");
        String megabyte = Character.toString(character).repeat(1 << 20);
        AtomicFiles.writeText(file, "big", out -> {
            for (int i = 0; i < 70; i++) {
                out.write(megabyte);
            }
        });
        assertTrue(error(() -> TextFiles.read(file, "big")).message().contains(cause));
    }

    @Test
    void stopsWhenCancelled() throws IOException {
        try (Reader text = TextFiles.open(Files.writeString(folder.resolve("a"), "a"), "a", () -> true)) {
            assertThrows(CancellationException.class, text::read);
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        Finding error = error(() -> AtomicFiles.writeText(file, "out.csv", out -> {
            out.write("new");
            throw new IOException("disk full");
        }));
        assertEquals("cannot write the file: disk full", error.message());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> all = Files.list(folder)) {
            assertEquals(List.of(file), all.toList());
        }
    }

    @Test
    void decimalsKeepTheirValueInAndOut() {
        Random random = new Random(1);
        DecimalScanner scanner = new DecimalScanner(false);
        for (int i = 0; i < 50_000; i++) {
            BigInteger digits = new BigInteger(1 + random.nextInt(80), random);
            BigDecimal number =
                    new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(70) - 30);
            if (i % 2 == 0) {
                double printed = random.nextDouble() * Math.pow(10, random.nextInt(20) - 6);
                number = new BigDecimal(printed).round(new MathContext(16 + random.nextInt(2)));
            }
            Rational exact = Rational.of(number);
            String text = List.of(number.toString(), number.toPlainString(), DecimalText.of(exact))
                    .get(i % 3);
            assertTrue(scanner.parse(text.toCharArray(), 0, text.length()), text);
            assertEquals(Double.parseDouble(text), scanner.value(), text);
            assertEquals(exact, scanner.exact() != null ? scanner.exact() : Rational.ofDecimal(scanner.value()), text);
        }
    }
}
