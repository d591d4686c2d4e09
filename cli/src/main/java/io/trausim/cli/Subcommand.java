package io.trausim.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;

/** A command, which returns its exit status. */
interface Subcommand extends Callable<Integer> {
    /** Adds options that come from a table instead of annotations. */
    default void addOptions(CommandSpec spec) {}

    /** The arguments of one or two typical uses, for the help. */
    List<String> examples();
}
