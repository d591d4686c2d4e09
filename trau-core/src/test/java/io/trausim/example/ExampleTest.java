package io.trausim.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.FrameSync;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The example of docs/library.md, which must stay the same as the lines between the marks here. */
class ExampleTest {
    @Test
    void aFrameIsBuiltFoundAndRead() {
        List<String> seen = new ArrayList<>();
        // begin
        FrameFields fields = new FrameFields().reset(FrameType.EFR, 16, Direction.UPLINK);
        fields.speech().reset(Mode.EFR, FrameClass.SPEECH_GOOD);
        Frame sent = FrameEncoder.encode(fields.set(Control.TAC, 5), new Frame());

        FrameDecoder decoder = new FrameDecoder(Direction.UPLINK);
        FrameSync sync = new FrameSync(16, (frame, startBit, knownAtBit) -> {
            FrameFields got = decoder.decode(frame, fields);
            seen.add(got.type() + " at bit " + startBit + ", TAC " + got.get(Control.TAC) + ", CRC " + got.crc());
        });
        sync.feed(new long[] {-1}, 7); // Any number of bits, the first in the top of word 0.
        sync.feed(sent.words(), sent.bitCount());
        // end

        assertThat(seen).containsExactly("efr at bit 7, TAC 5, CRC ok");
    }

    @Test
    void theManualShowsTheseLines() throws IOException {
        Path root = Path.of(System.getProperty("trausim.root"));
        String source = Files.readString(root.resolve("trau-core/src/test/java/io/trausim/example/ExampleTest.java"));
        String example = source.substring(source.indexOf("// begin") + 8, source.indexOf("// end"));

        assertThat(root.resolve("docs/library.md")).content().containsIgnoringWhitespaces("```java" + example + "```");
    }
}
