/** What a run is to do: its options, its timeline and what it must show. */
@NullMarked
package io.trausim.engine.scenario;

import org.jspecify.annotations.NullMarked;
