package io.trausim.cli;

import static java.util.Objects.requireNonNull;

import io.trausim.cli.io.Console;
import io.trausim.cli.watch.Interruption;
import io.trausim.engine.setting.Role;
import io.trausim.engine.text.Choices;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The trausim command. */
@Command(
        name = "trausim",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        description = "A test bench for the GSM Abis voice path.",
        footer = {
            "",
            "'trausim help COMMAND' shows a command's options and examples.",
            "Exit status: 0 done or passed, 1 failed, 2 bad usage or input, 3 inconclusive."
        })
public final class Main {
    /** Built on demand, so that a command does not pay at start-up for the others. */
    private static final List<String> COMMANDS = List.of(
            "loopback",
            "bts",
            "trau",
            "decode",
            "encode",
            "analyze",
            "extract",
            "convert",
            "replay",
            "conform",
            "bert",
            "ports");

    /** What the JVM makes of an argument's octets that it cannot read. */
    private static final char UNREADABLE = 0xFFFD;

    private Main() {}

    public static void main(String[] args) {
        Interruption interruption = Interruption.install();
        interruption.exit(run(Console.system(interruption), args));
    }

    /** Runs a command line and returns its exit status. */
    public static int run(Console console, String... args) {
        for (String argument : args) {
            if (argument.indexOf(UNREADABLE) >= 0) {
                return console.refuse("'" + argument.replace(UNREADABLE, '?')
                        + "' has letters that this locale's character set, " + System.getProperty("sun.jnu.encoding")
                        + ", cannot hold; set LC_ALL=C.UTF-8, or rename the file");
            }
        }
        List<String> words = withCommandFirst(args);
        CommandLine commandLine = commandLine(console, words.get(0));
        commandLine.setParameterExceptionHandler((e, ignored) -> console.refuse(describe(e)));
        commandLine.setExecutionExceptionHandler((e, ignored, parsed) -> console.refuse(e));
        StringWriter help = new StringWriter();
        try {
            CommandLine command = commandLine.getSubcommands().get(words.get(0));
            List<String> regular = command == null ? words : Spellings.regular(command.getCommandSpec(), words);
            int status = commandLine.setOut(new PrintWriter(help)).execute(regular.toArray(String[]::new));
            console.out().write(help.toString().getBytes(StandardCharsets.UTF_8));
            return console.finish(status);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            return console.refuse(e);
        } catch (OutOfMemoryError e) {
            return console.refuse("Java ran out of memory; give it more, as with JAVA_OPTS=-Xmx1g");
        }
    }

    /** The arguments, with "help COMMAND" as "COMMAND --help", and none at all as "--help". */
    private static List<String> withCommandFirst(String[] args) {
        List<String> words = new ArrayList<>(args.length == 0 ? List.of("help") : List.of(args));
        if (words.get(0).equals("help")) {
            words.removeIf("help"::equals);
            if (words.isEmpty() || Choices.find(words.get(0), COMMANDS).isPresent()) {
                words.add("--help");
            }
        }
        words.set(
                0,
                Choices.find(words.get(0), words.get(0).startsWith("-") ? List.<String>of() : COMMANDS)
                        .orElse(words.get(0)));
        return words;
    }

    /** The command that the first argument names, or all of them. */
    static CommandLine commandLine(Console console, String first) {
        CommandLine commandLine = new CommandLine(new Main());
        boolean version = first.equals("--version") || first.equals("-V");
        for (String name : COMMANDS) {
            if (name.equals(first) || !(version || COMMANDS.contains(first))) {
                Subcommand command = subcommand(name, console);
                CommandSpec spec = CommandSpec.forAnnotatedObject(command);
                command.addOptions(spec);
                spec.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
                HelpPages.layOut(spec, command);
                commandLine.addSubcommand(name, spec);
            }
        }
        return commandLine.setExpandAtFiles(false).setUsageHelpWidth(100);
    }

    private static Subcommand subcommand(String name, Console console) {
        return switch (name) {
            case "loopback" -> new LoopbackCommand(console);
            case "decode" -> new DecodeCommand(console);
            case "encode" -> new EncodeCommand(console);
            case "bts" -> new EndCommand(console, Role.BTS);
            case "trau" -> new EndCommand(console, Role.TRAU);
            case "bert" -> new BertCommand(console);
            case "ports" -> new PortsCommand(console);
            case "analyze" -> new AnalyzeCommand(console);
            case "extract" -> new ExtractCommand(console);
            case "convert" -> new ConvertCommand(console);
            case "replay" -> new ReplayCommand(console);
            case "conform" -> new ConformCommand(console);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static String describe(ParameterException e) {
        CommandSpec spec = e.getCommandLine().getCommandSpec();
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                return Choices.unknown(
                        "option",
                        word.replaceAll("=.*", ""),
                        spec.options().stream()
                                .filter(option -> !option.hidden())
                                .map(OptionSpec::longestName)
                                .toList());
            }
            if (spec.parent() == null) {
                return Choices.unknown("command", word, COMMANDS);
            }
        }
        return e.getMessage() + "; see '" + spec.qualifiedName() + " --help'";
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
                return new String[] {"trausim " + new String(in.readAllBytes(), StandardCharsets.UTF_8).trim()};
            }
        }
    }
}
