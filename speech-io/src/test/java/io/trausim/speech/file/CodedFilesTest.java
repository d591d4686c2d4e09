package io.trausim.speech.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.payload.AmrFrameType;
import io.trausim.speech.payload.OctetBits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The binary files of coded speech: .amr, .awb, .gsm, IF1 and IF2. */
class CodedFilesTest {
    private static final String AMR_MAGIC = "2321414d520a";
    private static final String AWB_MAGIC = "2321414d522d57420a";

    private static byte[] octets(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    static List<SpeechFrame> all(SpeechReader reader) throws IOException {
        List<SpeechFrame> frames = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            frames.add(new SpeechFrame().copyFrom(frame));
        }
        return frames;
    }

    static byte[] written(SpeechFormat format, Codec codec, List<SpeechFrame> frames) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SpeechWriter writer = format.writer(codec, out);
        for (SpeechFrame frame : frames) {
            writer.write(frame);
        }
        writer.finish();
        return out.toByteArray();
    }

    static List<String> named(List<SpeechFrame> frames) {
        return frames.stream()
                .map(frame -> frame.mode() + " " + frame.frameClass())
                .toList();
    }

    /** A storage file with a frame of every type. */
    private static byte[] everyType(Codec codec) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(octets(codec == Codec.AMR ? AMR_MAGIC : AWB_MAGIC));
        for (int type = 0; type < 16; type++) {
            int bitCount = AmrFrameType.bitCount(codec, type);
            if (bitCount >= 0) {
                byte[] noise = new byte[60];
                new Random(type).nextBytes(noise);
                if (type == AmrFrameType.sid(codec)) {
                    noise[4] = 0x14; // an update, in mode 2 or 4
                }
                byte[] payload = new byte[(bitCount + 7) / 8];
                OctetBits.copy(noise, 0, payload, 0, bitCount);
                file.write(type << 3 | (type == 14 ? 0 : 4));
                file.writeBytes(payload);
            }
        }
        return file.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"AMR, AMR, IF1", "AMR, AMR, IF2", "AMR_WB, AWB, IF1", "AMR_WB, AWB, IF2"})
    void everyFrameTypeSurvivesAConversionAndItsCodecIsRecognised(
            Codec codec, SpeechFormat storage, SpeechFormat format) throws IOException {
        byte[] converted = written(format, codec, all(storage.reader(everyType(codec))));
        assertThat(format.codecOf(converted)).isEqualTo(codec);
        assertThat(written(storage, codec, all(format.reader(converted)))).isEqualTo(everyType(codec));
    }

    @ParameterizedTest
    @CsvSource({"3, 1, SPEECH_BAD", "8, 64, SPEECH_BAD", "8, 32, SPEECH_GOOD"})
    void if1sCrcCoversClassAAlone(int spoiledOctet, int spoiledBit, FrameClass result) throws IOException {
        byte[] if1 = written(SpeechFormat.IF1, Codec.AMR, all(SpeechFormat.AMR.reader(everyType(Codec.AMR))));
        // Long division of the 42 class A bits of 4.75 by D^8 + D^6 + D^5 + D^4 + 1.
        BigInteger rest = new BigInteger(1, if1, 3, 6).shiftRight(6).shiftLeft(8);
        while (rest.bitLength() > 8) {
            rest = rest.xor(BigInteger.valueOf(0x171).shiftLeft(rest.bitLength() - 9));
        }
        assertThat(if1[2]).isEqualTo(rest.byteValue());
        if1[spoiledOctet] ^= (byte) spoiledBit;
        assertThat(all(SpeechFormat.IF1.reader(if1)).get(0).frameClass()).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource({
        "AMR_4_75, AMR, 4.75 speech_bad",
        "AMR_4_75, IF1, 4.75 speech_bad",
        "AMR_4_75, IF2, 4.75 no_data",
        "WB_6_60, IF2, 6.60 speech_bad",
        "FR, GSM, fr speech_good"
    })
    void aBadFrameStaysBadWhereTheFormatCanSaySo(Mode mode, SpeechFormat format, String result) throws IOException {
        byte[] file = written(format, mode.codec(), List.of(new SpeechFrame().reset(mode, FrameClass.SPEECH_BAD)));
        assertThat(named(all(format.reader(mode.codec(), new ByteArrayInputStream(file)))))
                .containsExactly(result);
    }

    @Test
    void aGsmFileHasSilenceForAMissingFrame() throws IOException {
        List<SpeechFrame> frames = List.of(
                new SpeechFrame().reset(Mode.FR, FrameClass.SPEECH_GOOD),
                new SpeechFrame().reset(Mode.FR, FrameClass.NO_DATA));
        assertThat(written(SpeechFormat.GSM, Codec.FR, frames))
                .isEqualTo(octets(
                        "d0" + "00".repeat(32) + "daa7aaa51a502038e46db91b502038e46db91b502038e46db91b502038e46db91b"));
    }

    @ParameterizedTest
    @CsvSource({"AMR, efr no_data", "IF1, efr sid_update"})
    void efrTravelsAs122AndItsSidOnlyWhereThatIsAllowed(SpeechFormat format, String sid) throws IOException {
        byte[] file = written(
                format,
                Codec.EFR,
                List.of(
                        new SpeechFrame().reset(Mode.EFR, FrameClass.SPEECH_GOOD),
                        new SpeechFrame().reset(Mode.EFR, FrameClass.SID_UPDATE)));
        assertThat(named(all(format.reader(Codec.EFR, new ByteArrayInputStream(file)))))
                .containsExactly("efr speech_good", sid);
    }

    @Test
    void filesOfOneCodecMayBeJoinedEndToEnd() throws IOException {
        assertThat(named(all(SpeechFormat.AMR.reader(octets(AMR_MAGIC + "7c" + AMR_MAGIC + AMR_MAGIC + "7c")))))
                .containsExactly("4.75 no_data", "4.75 no_data");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AMR | AMR | " + AWB_MAGIC + " | it does not start with #!AMR, as a single-channel amr file does",
                "AMR | AMR | " + AMR_MAGIC + "0400 | it ends in the middle of a frame",
                "AMR | AMR | " + AMR_MAGIC + "64 | it holds frame type 12, which amr does not have",
                "AWB | AMR_WB | " + AWB_MAGIC + AMR_MAGIC
                        + " | it is an AMR file and an AMR-WB file joined together; convert each by itself",
                "AMR | EFR | " + AMR_MAGIC
                        + "04000000000000000000000000 | it has mode 4.75, but only 12.2 can be sent as EFR"
            })
    void aFaultyFileIsRefusedInWords(SpeechFormat format, Codec codec, String hex, String message) {
        assertThatThrownBy(() -> all(format.reader(codec, new ByteArrayInputStream(octets(hex)))))
                .hasMessage(message);
    }

    @Test
    void aFileThatFitsNoCodecGivesTheFirstReason() {
        assertThatThrownBy(() -> SpeechFormat.IF1.codecOf(octets("c0")))
                .hasMessage("it holds frame type 12, which amr does not have");
        assertThatThrownBy(() -> SpeechFormat.GSM.codecOf(new byte[33]))
                .hasMessage("a frame does not start with the signature of GSM 06.10, so this is not a .gsm file");
    }
}
