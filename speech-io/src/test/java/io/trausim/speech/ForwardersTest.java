package io.trausim.speech;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.rtp.RtpHeader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Programs that were written against the classes' old places keep working. */
@SuppressWarnings("deprecation")
class ForwardersTest {
    @Test
    void bitsAndFrameTypesAreReachedInTheFilePackage() {
        byte[] octets = new byte[2];
        io.trausim.speech.file.OctetBits.put(octets, 6, 4, 0b1011);
        assertThat(octets).containsExactly(0x02, 0xC0);
        assertThat(io.trausim.speech.file.OctetBits.get(octets, 6, 4)).isEqualTo(0b1011);
        SpeechFrame amr = io.trausim.speech.file.EfrAsAmr.toAmr(
                new SpeechFrame().reset(Mode.EFR, FrameClass.SID_UPDATE), new SpeechFrame());
        assertThat(io.trausim.speech.file.AmrFrameType.header(amr)).isEqualTo((byte) 0x4C);
        assertThat(io.trausim.speech.file.AmrFrameType.bitCount(Codec.AMR, 9)).isEqualTo(43);
    }

    @Test
    void audioFilesAreReachedInTheAudioPackage() throws IOException {
        assertThat(io.trausim.speech.audio.AudioFiles.read(SpeechFormat.ALAW, new byte[] {(byte) 0xAA})
                        .samples())
                .containsExactly(32_256);
    }

    @Test
    void aCapturedStreamIsReachedInTheRtpPackage() {
        io.trausim.speech.rtp.CapturedStream stream = new io.trausim.speech.rtp.CapturedStream();
        stream.add(new RtpHeader(false, 96, 0, 0, 1, 0, 33), HexFormat.of().parseHex("f03c" + "00".repeat(31)));
        List<Mode> played = new ArrayList<>();
        assertThat(stream.recognise(stream.initialisation())).isTrue();
        assertThat(stream.play(frame -> played.add(frame.mode()))).isZero();
        assertThat(played).containsExactly(Mode.AMR_12_2);
        assertThat(stream.kind()).isEqualTo("octet-aligned amr");
        assertThat(stream.audio()).isNull();
    }
}
