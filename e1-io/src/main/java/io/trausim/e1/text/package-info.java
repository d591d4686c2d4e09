/** Text files as people save them. */
@NullMarked
package io.trausim.e1.text;

import org.jspecify.annotations.NullMarked;
