/*
 * Runs raw timeslots through libosmotrau: I.460, sync, frame decoding and the EFR payload.
 *
 *   osmo-driver check|time UPLINK.bin [DOWNLINK.bin]
 *
 * Prints the payloads found, the sum of their hashes (0 when timing), and the nanoseconds spent in the library.
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include <osmocom/core/application.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/talloc.h>
#include <osmocom/gsm/i460_mux.h>
#include <osmocom/trau/trau_rtp.h>
#include <osmocom/trau/trau_sync.h>

enum { SUB_CHANNELS = 4, FRAME_BITS = 320, BLOCK_OCTETS = 160 };

static enum osmo_trau_frame_direction direction;
static bool hashing;
static int64_t payloads;
static uint64_t hash_sum;

static void on_frame(void *unused, const ubit_t *bits, unsigned int count)
{
	(void)unused;
	struct osmo_trau_frame frame;
	struct osmo_trau2rtp_state state = { .type = OSMO_TRAU16_FT_EFR };
	uint8_t payload[33] = { 0 }; /* The library only sets bits. */

	if (!bits || count != FRAME_BITS || osmo_trau_frame_decode_16k(&frame, bits, direction) < 0)
		return;
	int length = osmo_trau2rtp(payload, sizeof(payload), &frame, &state);
	if (length <= 0)
		return;
	payloads++;
	uint64_t hash = 0;
	for (int i = 0; hashing && i < length; i++)
		hash = 31 * hash + payload[i];
	hash_sum += hash;
}

static void on_bits(struct osmo_i460_subchan *unused, void *sync, const ubit_t *bits, unsigned int count)
{
	(void)unused;
	osmo_trau_sync_rx_ubits(sync, bits, count);
}

static int64_t now_nanos(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static int64_t scan(void *context, FILE *file)
{
	static uint8_t octets[1000 * BLOCK_OCTETS];
	struct osmo_i460_timeslot timeslot;
	int64_t nanos = 0;

	osmo_i460_ts_init(&timeslot);
	for (int sub = 0; sub < SUB_CHANNELS; sub++) {
		struct osmo_i460_schan_desc channel = {
			.rate = OSMO_I460_RATE_16k,
			.bit_offset = 2 * sub,
			.demux.num_bits = FRAME_BITS,
			.demux.out_cb_bits = on_bits,
			.demux.user_data = osmo_trau_sync_alloc(context, "sync", on_frame, OSMO_TRAU_SYNCP_16_FR_EFR, NULL),
		};
		osmo_i460_subchan_add(context, &timeslot, &channel);
	}
	for (size_t count; (count = fread(octets, 1, sizeof(octets), file)) > 0;) {
		int64_t start = now_nanos();
		for (size_t at = 0; at < count; at += BLOCK_OCTETS)
			osmo_i460_demux_in(&timeslot, octets + at, count - at < BLOCK_OCTETS ? count - at : BLOCK_OCTETS);
		nanos += now_nanos() - start;
	}
	return nanos;
}

int main(int argc, char **argv)
{
	static const struct log_info no_categories;
	void *context = talloc_named_const(NULL, 0, "osmo-driver");
	int64_t nanos = 0;

	if (argc < 3) {
		fputs("usage: osmo-driver check|time UPLINK.bin [DOWNLINK.bin]\n", stderr);
		return 2;
	}
	osmo_init_logging2(context, &no_categories);
	log_set_all_filter(osmo_stderr_target, 0);
	log_set_log_level(osmo_stderr_target, LOGL_FATAL);
	hashing = strcmp(argv[1], "check") == 0;
	for (int i = 2; i < argc; i++) {
		FILE *file = fopen(argv[i], "rb");
		if (!file) {
			perror(argv[i]);
			return 2;
		}
		direction = i == 2 ? OSMO_TRAU_DIR_UL : OSMO_TRAU_DIR_DL;
		nanos += scan(context, file);
		fclose(file);
	}
	printf("%" PRId64 " %" PRId64 " %" PRId64 "\n", payloads, (int64_t)hash_sum, nanos);
	return 0;
}
