package io.trausim.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.trausim.cli.io.Console;
import io.trausim.engine.text.Node;
import io.trausim.engine.text.Value;
import io.trausim.frame.Direction;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.trausim");

    private static final Map<String, String> MODULES = Map.of(
            "core",
            "align bits codec data dtx frame internal link sync tfo",
            "e1",
            "e1",
            "speech",
            "speech",
            "bts",
            "bts",
            "trau",
            "trau",
            "analyzer",
            "analyzer",
            "engine",
            "engine",
            "conform",
            "conform",
            "report",
            "report");

    private static String[] packages(String modules) {
        return Stream.of(modules.split(" "))
                .flatMap(module -> Stream.of(MODULES.get(module).split(" ")))
                .map(name -> "io.trausim." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "core, core",
        "e1, e1",
        "speech, speech core",
        "bts, bts core",
        "trau, trau speech core",
        "analyzer, analyzer e1 core",
        "engine, engine analyzer bts trau speech e1 core",
        "conform, conform engine analyzer e1 core",
        "report, report conform engine analyzer e1 core"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.trausim..").and(not(resideInAnyPackage(packages(allowed)))))
                .check(PRODUCT);
    }

    /** A forwarder stands where its class used to be, and points to wherever that is now. */
    @Test
    void noPackagesFormACircle() {
        SlicesRuleDefinition.slices()
                .matching("io.trausim.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        CanBeAnnotated.Predicates.annotatedWith(Deprecated.class), DescribedPredicate.alwaysTrue())
                .check(PRODUCT);
    }

    @Test
    void nothingUsesAForwarder() {
        noClasses()
                .that()
                .areNotAnnotatedWith(Deprecated.class)
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.trausim..")
                        .and(CanBeAnnotated.Predicates.annotatedWith(Deprecated.class)))
                .check(PRODUCT);
    }

    @Test
    void textIsParsedOnlyAtTheEdge() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.trausim.engine.run",
                        "io.trausim.engine.replay",
                        "io.trausim.engine.line",
                        "io.trausim.engine.fault",
                        "io.trausim.engine.capture",
                        "io.trausim.engine.speech",
                        "io.trausim.conform")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Value.class, Node.class)
                .check(PRODUCT);
    }

    @Test
    void theLibraryHasNoStaticStateAndNoLoggingBinding() {
        ArchRuleDefinition.fields()
                .that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(packages("analyzer engine conform report"))
                .should()
                .beFinal()
                .check(PRODUCT);
        for (String module : List.of(
                "trau-core", "e1-io", "speech-io", "sim-bts", "sim-trau", "analyzer", "engine", "conform", "report")) {
            assertThat(Trausim.ROOT.resolve(module).resolve("pom.xml"))
                    .content()
                    .doesNotContainPattern("slf4j-(?!api)|logback|log4j");
        }
    }

    @Test
    void theCoreHasNoLibrariesAndReadsNothingButItsOwnTables() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("core"))
                .and()
                .doNotHaveSimpleName("Importance")
                .should()
                .dependOnClassesThat(not(resideInAnyPackage(
                        "io.trausim..", "java.lang..", "java.util..", "java.nio", "org.jspecify..", "")))
                .check(PRODUCT);
    }

    @Test
    void signallingKnowsNothingOfTrauFrames() {
        noClasses()
                .that()
                .resideInAPackage("io.trausim.analyzer.signalling..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.trausim.frame..", "io.trausim.link..", "io.trausim.sync..")
                        .and(not(JavaClass.Predicates.equivalentTo(Direction.class))))
                .check(PRODUCT);
    }

    @Test
    void theLineIsTheOnlyClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("core bts trau analyzer"))
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class)
                .orShould()
                .dependOnClassesThat(resideInAnyPackage("java.time..", "java.net..")
                        // A gateway keeps addresses as values, while the engine has its sockets.
                        .and(not(JavaClass.Predicates.belongToAnyOf(InetAddress.class, InetSocketAddress.class))))
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage(packages("core bts trau"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.util.concurrent..")
                .check(PRODUCT);
    }

    @Test
    void theAnalyzerUsesOnlyTheThreadsThatItIsGiven() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("analyzer"))
                .should()
                .dependOnClassesThat(resideInAnyPackage("java.util.concurrent..")
                        .and(not(JavaClass.Predicates.belongToAnyOf(
                                Executor.class,
                                CompletableFuture.class,
                                CompletableFuture[].class,
                                CompletionException.class))))
                .check(PRODUCT);
    }

    @Test
    void onlyTheConsoleTouchesTheStandardStreams() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Console.class)
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(PRODUCT);
    }
}
