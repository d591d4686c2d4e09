package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.speech.audio.G711;
import io.trausim.speech.audio.SpeechDecoder;
import io.trausim.speech.audio.SpeechEncoder;
import io.trausim.speech.file.AudioFiles;
import io.trausim.speech.file.SpeechFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpeechTest {
    static final Path SPEECH = Trausim.ROOT.resolve("captures/speech.wav");

    @TempDir
    Path folder;

    static void requireLibraries() {
        for (Codec codec : List.of(Codec.AMR, Codec.AMR_WB, Codec.FR)) {
            try {
                assertThat(new SpeechEncoder(codec).codec()).isEqualTo(new SpeechDecoder(codec).codec());
            } catch (IOException e) {
                Outside.require(false, "a codec library: " + e.getMessage());
            }
        }
    }

    /** The level of every 20 ms, as ffmpeg decodes a file. */
    static double[] envelope(Path file) throws Exception {
        return envelopeOfPcm(Outside.output("ffmpeg -v error -i", file, "-f s16be -ac 1 -ar 8000 -"));
    }

    private static double[] envelopeOfPcm(byte[] bigEndian) {
        short[] samples = new short[bigEndian.length / 2];
        ByteBuffer.wrap(bigEndian).asShortBuffer().get(samples);
        return envelope(samples);
    }

    private static double[] envelope(short[] samples) {
        return IntStream.range(0, samples.length / 160)
                .mapToDouble(frame -> Math.sqrt(IntStream.range(0, 160)
                                .mapToDouble(i -> Math.pow(samples[160 * frame + i], 2))
                                .sum()
                        / 160))
                .toArray();
    }

    /** The same as we read a WAV file, which saves starting ffmpeg. */
    private static double[] envelopeOfWav(Path file) throws IOException {
        return envelope(AudioFiles.read(SpeechFormat.WAV, Files.readAllBytes(file))
                .at(8000)
                .samples());
    }

    /** The envelopes of several files as ffmpeg decodes them. It is slow to start, so one run does them all. */
    private List<double[]> envelopes(List<Path> files) throws Exception {
        List<Object> command = new ArrayList<>(List.of("ffmpeg -v error"));
        files.forEach(file -> command.addAll(List.of("-i", file)));
        for (int i = 0; i < files.size(); i++) {
            command.addAll(List.of("-map " + i + " -f s16be -ac 1 -ar 8000", folder.resolve(i + ".pcm")));
        }
        Outside.output(command.toArray());
        List<double[]> envelopes = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            envelopes.add(envelopeOfPcm(Files.readAllBytes(folder.resolve(i + ".pcm"))));
        }
        return envelopes;
    }

    /** The correlation of two envelopes. */
    static double likeness(double[] a, double[] b) {
        int count = Math.min(a.length, b.length);
        double meanA = Arrays.stream(a, 0, count).average().orElseThrow();
        double meanB = Arrays.stream(b, 0, count).average().orElseThrow();
        double[] sums = new double[3];
        for (int i = 0; i < count; i++) {
            sums[0] += (a[i] - meanA) * (b[i] - meanB);
            sums[1] += (a[i] - meanA) * (a[i] - meanA);
            sums[2] += (b[i] - meanB) * (b[i] - meanB);
        }
        return sums[0] / Math.sqrt(sums[1] * sums[2]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "amr",
                "amr --dtx",
                "amr --rate 8",
                "amr-wb --dtx",
                "amr-wb --rate 32",
                "efr",
                "efr --dtx",
                "fr",
                "fr --dtx"
            })
    void aWavFileCrossesTheLoopbackWithItsEnvelope(String codec) throws Exception {
        requireLibraries();
        Trausim run = Trausim.run(
                        "loopback --json --codec",
                        codec,
                        "--uplink-in",
                        SPEECH,
                        "--downlink-in",
                        SPEECH,
                        "--uplink-out",
                        folder.resolve("up.wav"),
                        "--downlink-out",
                        folder.resolve("down.wav"))
                .isClean();
        assertThat(run.channel("downlink").get("classes").has("sid_update")).isEqualTo(codec.contains("dtx"));
        for (String name : List.of("up.wav", "down.wav")) {
            assertThat(likeness(envelopeOfWav(folder.resolve(name)), envelopeOfWav(SPEECH)))
                    .as(name)
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void aFadeCanBeHeard() throws Exception {
        requireLibraries();
        Path scenario = Files.writeString(
                folder.resolve("fade.yaml"), "uplink-out: up.wav\nevents: [{at: 1s, radio-burst: 1s}]");
        Trausim.run("loopback", scenario, "--uplink-in", SPEECH).exits(0);
        assertThat(Arrays.stream(envelopeOfWav(folder.resolve("up.wav")), 65, 85)
                        .max()
                        .orElseThrow())
                .isLessThan(Arrays.stream(envelopeOfWav(SPEECH), 65, 85).max().orElseThrow() / 10);
    }

    @Test
    void ffmpegDecodesOurFilesToTheSameSpeechInEveryMode() throws Exception {
        requireLibraries();
        Path start = folder.resolve("start.wav");
        Outside.output("sox", SPEECH, start, "trim 0 2");
        List<Mode> modes =
                Stream.of(Mode.values()).filter(mode -> mode != Mode.HR).toList();
        List<Path> files = new ArrayList<>();
        for (Mode mode : modes) {
            Path coded = encode(start, mode);
            Path decoded = folder.resolve(mode.name() + ".wav");
            Trausim.run("convert", coded, decoded).exits(0);
            files.addAll(List.of(coded, decoded));
        }
        files.add(start);
        Iterator<double[]> envelopes = envelopes(files).iterator();
        double[] original = envelopeOfWav(start);
        for (Mode mode : modes) {
            double[] byFfmpeg = envelopes.next();
            assertThat(likeness(byFfmpeg, original))
                    .as("%s and the original", mode)
                    .isGreaterThan(0.85);
            assertThat(likeness(byFfmpeg, envelopes.next()))
                    .as("%s by both decoders", mode)
                    .isGreaterThan(0.95);
        }
        assertThat(likeness(envelopes.next(), original))
                .as("the original by both readers")
                .isGreaterThan(0.99);
    }

    /** A mode that TRAU frames carry goes through them. */
    private Path encode(Path wav, Mode mode) {
        String suffix =
                switch (mode.codec()) {
                    case FR -> ".gsm";
                    case AMR_WB -> ".awb";
                    default -> ".amr";
                };
        Path coded = folder.resolve(mode.name() + suffix);
        if (mode.trauCode() < 0) {
            Trausim.run("convert --mode " + mode, wav, coded).exits(0);
        } else {
            Trausim.run(
                            "loopback --codec " + mode.codec(),
                            "--modes " + mode,
                            "--uplink-in",
                            wav,
                            "--uplink-out",
                            coded)
                    .exits(0);
        }
        return coded;
    }

    @Test
    void anyUsualWavIsRead() throws Exception {
        List<String> forms = List.of(
                "-ar 44100 -ac 2 -c:a pcm_s24le",
                "-ar 48000 -ac 6 -c:a pcm_f32le",
                "-ar 11025 -c:a pcm_u8",
                "-ar 8000 -c:a pcm_alaw",
                "-ar 96000 -c:a pcm_s32le");
        List<Object> command = new ArrayList<>(List.of("ffmpeg -v error -t 2 -i", SPEECH));
        for (int i = 0; i < forms.size(); i++) {
            command.addAll(List.of(forms.get(i), folder.resolve(i + ".wav")));
        }
        Outside.output(command.toArray());
        for (int i = 0; i < forms.size(); i++) {
            Trausim.run("convert", folder.resolve(i + ".wav"), folder.resolve("out.ul"))
                    .exits(0);
            Trausim.run("convert", folder.resolve("out.ul"), folder.resolve("out.wav"))
                    .exits(0);
            assertThat(likeness(envelopeOfWav(folder.resolve("out.wav")), envelopeOfWav(SPEECH)))
                    .as(forms.get(i))
                    .isGreaterThan(0.99);
        }
    }

    @ParameterizedTest
    @CsvSource({"A_LAW, al", "MU_LAW, ul"})
    void g711AgreesWithSox(G711 law, String type) throws Exception {
        byte[] all = new byte[256];
        IntStream.range(0, 256).forEach(i -> all[i] = (byte) i);
        ByteBuffer linear = ByteBuffer.wrap(
                Outside.output("sox -r 8000 -c 1 -t " + type, Files.write(folder.resolve("all"), all), "-t s16 -B -"));
        for (byte octet : all) {
            short sample = linear.getShort();
            assertThat(law.decode(octet)).isEqualTo(sample);
            assertThat(law.decode(law.encode(sample))).isEqualTo(sample);
        }
    }

    @Test
    void theRealCallsGoodFramesAreSoxsSampleForSample() throws Exception {
        requireLibraries();
        Path trace = Outside.vector("abis-fr-call.bin");
        Trausim.run("extract", trace, "--channel 1.1 -o", folder.resolve("call.wav"))
                .exits(0);
        byte[] ours = Outside.output("sox", folder.resolve("call.wav"), "-t s16 -");
        List<JsonNode> frames =
                Trausim.run("decode --json --channel 1.1", trace).frames();
        ByteArrayOutputStream good = new ByteArrayOutputStream();
        IntStream.range(0, frames.size())
                .filter(i -> frames.get(i).get("bfi").asInt() == 0)
                .forEach(i -> good.write(ours, 320 * i, 320));
        assertThat(ours).hasSize(320 * 1029);
        assertThat(Arrays.equals(
                        good.toByteArray(), Outside.output("sox", Outside.vector("abis-fr-call.sub1.gsm"), "-t s16 -")))
                .isTrue();
    }

    @Test
    void hrIsCarriedButNotTranscoded() throws IOException {
        Trausim.run("loopback --codec hr --uplink-in", SPEECH).refuses("not transcoded");
        Path payloads = Files.writeString(
                folder.resolve("in.hex"), "932fb5e509773a098ef8925c30c8\n1b8bbde143dd4c055d644a9ef3d1\n");
        Trausim.run("loopback --codec hr --rate 8 --uplink-in", payloads, "--uplink-out", folder.resolve("out.hex"))
                .exits(0);
        assertThat(folder.resolve("out.hex")).hasSameTextualContentAs(payloads);
    }
}
