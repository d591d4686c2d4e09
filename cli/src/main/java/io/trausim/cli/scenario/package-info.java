/** What a run is to do: its options, its timeline and what it must show. */
@NullMarked
package io.trausim.cli.scenario;

import org.jspecify.annotations.NullMarked;
