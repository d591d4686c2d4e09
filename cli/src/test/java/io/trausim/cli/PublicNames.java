package io.trausim.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.trausim.analyzer.finding.Rule;
import io.trausim.cli.io.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that users may rely on, one a line: Java signatures, and the words of the command line. */
final class PublicNames {
    private static final Pattern PROMISED = Pattern.compile("io\\.trausim\\.("
            + "(align|bits|codec|dtx|frame|link|sync|tfo|e1|speech|bts|trau)\\..*"
            + "|cli\\.Main|cli\\.io\\.Console"
            + "|engine\\.(TestBench|Result|io\\.UsageException|fault\\.(Fault|FaultChoice)|line\\.(Device|FarEnd)"
            + "|host\\.(Environment|Notices|Cancellation|ProgressListener|Progress)|replay\\.ReplayPlan"
            + "|setting\\.(Setting|Settings|Role|ChannelList|NetworkAddress)|scenario\\.(Scenario|ScenarioEvent|Events)"
            + "|capture\\.(Capture|ChannelFilter|Sniffing))"
            + "|conform\\.(Suite|SuiteRun|SuiteResult|TestCase|CaseResult|Evidence)|report\\.ReportFormat"
            + "|analyzer\\.(finding\\.(Finding|Place|Rule|Severity|Party|Verdict)|result\\.Check)"
            + ")(\\$.*)?");

    private PublicNames() {}

    static SortedSet<String> all() {
        SortedSet<String> names = new TreeSet<>();
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("io.trausim").stream()
                        .filter(type -> PROMISED.matcher(type.getName()).matches())
                        .map(JavaClass::reflect)
                        .filter(PublicNames::isOffered)
                        .forEach(type -> addMembers(type, names));
        addWords(names);
        return names;
    }

    private static boolean isOffered(Class<?> type) {
        return isOffered(type, type.getModifiers())
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    private static boolean isOffered(AnnotatedElement element, int modifiers) {
        return (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))
                && Stream.of(element.getAnnotations())
                        .noneMatch(mark -> mark.annotationType().getSimpleName().equals("Internal"));
    }

    private static void addMembers(Class<?> type, Set<String> names) {
        String owner = type.getName().substring("io.trausim.".length());
        names.add(owner);
        Stream.of(type.getDeclaredFields())
                .filter(field -> isOffered(field, field.getModifiers()))
                .forEach(field -> names.add(owner + "." + field.getName()));
        Stream.of(type.getDeclaredConstructors())
                .filter(each -> isOffered(each, each.getModifiers()))
                .forEach(each -> names.add(owner + parameters(each)));
        Stream.of(type.getDeclaredMethods())
                .filter(method -> isOffered(method, method.getModifiers()) && !method.isSynthetic())
                .filter(method -> !method.getName().matches("equals|hashCode|toString")
                        && !(type.isEnum() && method.getName().matches("values|valueOf")))
                .forEach(method -> names.add(owner + "." + method.getName() + parameters(method) + " "
                        + method.getReturnType().getSimpleName()));
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(",", "(", ")"));
    }

    private static void addWords(Set<String> names) {
        Main.commandLine(Console.system(), "")
                .getSubcommands()
                .forEach((command, parser) -> parser.getCommandSpec().optionsMap().keySet().stream()
                        .filter(flag -> flag.startsWith("--"))
                        .forEach(flag -> names.add("trausim " + command + " " + flag)));
        for (String device : List.of("trau", "bts")) {
            matches("(?m)^  (\\S+)", "conform", "--list", "--dut", device)
                    .forEach(name -> names.add("case " + device + " " + name));
        }
        matches("(?m)^  (\\S+)", "conform", "--list-faults").forEach(name -> names.add("fault " + name));
        Stream.of(Rule.values()).forEach(rule -> names.add("rule " + rule));
    }

    private static List<String> matches(String pattern, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Main.run(new Console(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false), args);
        return Pattern.compile(pattern)
                .matcher(out.toString(StandardCharsets.UTF_8))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Prints the names of whichever release is on the class path. */
    public static void main(String[] args) {
        all().forEach(System.out::println);
    }
}
