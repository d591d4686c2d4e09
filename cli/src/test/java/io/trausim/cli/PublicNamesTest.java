package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the promise of DEVELOPERS.md: a name that has been released stays. */
class PublicNamesTest {
    private static final Path LISTING = Trausim.ROOT.resolve(".ci/public-names.txt");
    private static final SortedSet<String> PRESENT = PublicNames.all();

    @Test
    void noReleasedNameHasGone() throws IOException {
        assertThat(Files.readAllLines(LISTING))
                .hasSizeGreaterThan(1000)
                .filteredOn(name -> !PRESENT.contains(name))
                .isEmpty();
    }

    @Test
    void everyPublicNameIsListed() throws IOException {
        SortedSet<String> listed = new TreeSet<>(Files.readAllLines(LISTING));
        if (Boolean.getBoolean("trausim.addNames")) {
            listed.addAll(PRESENT);
            Files.write(LISTING, listed);
        }
        assertThat(PRESENT)
                .filteredOn(name -> !listed.contains(name))
                .as("new public names; make them private, or promise them with -Dtrausim.addNames=true")
                .isEmpty();
    }
}
