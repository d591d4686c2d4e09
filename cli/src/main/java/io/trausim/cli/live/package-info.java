/** Work in real time, on real lines. */
@NullMarked
package io.trausim.cli.live;

import org.jspecify.annotations.NullMarked;
