/** Runs: simulators, speech, faults and the judge, wired together. */
@NullMarked
package io.trausim.cli.run;

import org.jspecify.annotations.NullMarked;
