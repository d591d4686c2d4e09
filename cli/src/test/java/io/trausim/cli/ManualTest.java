package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the console blocks of a page in order, in a folder with the samples, and holds the output against the page. */
@Execution(ExecutionMode.CONCURRENT)
class ManualTest {
    private static final Pattern FILE_OR_COMMAND = Pattern.compile(
            "(?s)Save this as `([^`]+)`:\\s*```yaml\n(.*?)```|```console\n\\$ trausim ([^\n]*)\n(.*?)```");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final String KEEPS_RUNNING = "# until Ctrl-C";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md"})
    void theCommandsPrintWhatThePageShows(String name) throws Exception {
        Outside.executable("cat");
        Files.createSymbolicLink(folder.resolve("captures"), Trausim.ROOT.resolve("captures"));
        String page = Files.readString(Trausim.ROOT.resolve(name))
                .replaceAll("\\b4000\\b", "" + Processes.port())
                .replaceAll("\\b4002\\b", "" + Processes.port());
        int commands = 0;
        try (Processes processes = new Processes(folder)) {
            for (MatchResult block : FILE_OR_COMMAND.matcher(page).results().toList()) {
                if (block.group(1) != null) {
                    Files.writeString(folder.resolve(block.group(1)), block.group(2));
                    continue;
                }
                commands++;
                Running running = processes.trausimProcess(words(block.group(3).replace(KEEPS_RUNNING, "")));
                if (!block.group(3).endsWith(KEEPS_RUNNING)) {
                    Trausim result = running.end().exits(block.group(4).contains("\nFAIL:") ? 1 : 0);
                    assertThat(result.err() + result.out()).as(block.group(3)).matches(patternOf(block.group(4)));
                }
            }
        }
        assertThat(page.lines().filter(line -> line.startsWith("$ ")))
                .hasSize(commands)
                .isNotEmpty();
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages =
                new ArrayList<>(List.of(Trausim.ROOT.resolve("README.md"), Trausim.ROOT.resolve("DEVELOPERS.md")));
        try (Stream<Path> docs = Files.list(Trausim.ROOT.resolve("docs"))) {
            docs.filter(path -> path.toString().endsWith(".md")).forEach(pages::add);
        }
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), page).exists();
                if (link.group(2) != null) {
                    assertThat(anchorsOf(target))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static Object[] words(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> Processes.whole(word.group(1) == null ? word.group(2) : word.group(1)))
                .toArray();
    }

    /** Three dots stand for any lines if they are alone on theirs, and else for any text within it. */
    private static String patternOf(String shown) {
        return shown.lines()
                .map(line -> line.equals("...")
                        ? "(?s:.*\n)?"
                        : Stream.of(line.split("\\.\\.\\.", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*", "", "\n")))
                .collect(Collectors.joining());
    }
}
