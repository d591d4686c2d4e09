/** Compressed files and archives, read as streams. */
@NullMarked
package io.trausim.e1.archive;

import org.jspecify.annotations.NullMarked;
