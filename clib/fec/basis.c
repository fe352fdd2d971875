/* The tables of fec.h between the conventional basis of GF(256) and the dual basis of CCSDS.
 *
 * A change of basis is linear over GF(2), so the images of the eight bits give a whole table. The compiler fills it
 * in, because a program may read it before it calls anything. */

#define IMAGE(x, b0, b1, b2, b3, b4, b5, b6, b7) \
	(BIT(x, 0) * b0 ^ BIT(x, 1) * b1 ^ BIT(x, 2) * b2 ^ BIT(x, 3) * b3 ^ \
		BIT(x, 4) * b4 ^ BIT(x, 5) * b5 ^ BIT(x, 6) * b6 ^ BIT(x, 7) * b7)
#define BIT(x, i) ((x) >> i & 1)

/* The rows of the standard's matrix T, and of its inverse, from the last to the first. */
#define TO_DUAL(x) IMAGE(x, 0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d)
#define TO_CONVENTIONAL(x) IMAGE(x, 0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5)

#define NEXT_4(f, x) f(x), f(x + 1), f(x + 2), f(x + 3)
#define NEXT_16(f, x) NEXT_4(f, x), NEXT_4(f, x + 4), NEXT_4(f, x + 8), NEXT_4(f, x + 12)
#define NEXT_64(f, x) NEXT_16(f, x), NEXT_16(f, x + 16), NEXT_16(f, x + 32), NEXT_16(f, x + 48)
#define TABLE(f) {NEXT_64(f, 0), NEXT_64(f, 64), NEXT_64(f, 128), NEXT_64(f, 192)}

unsigned char Taltab[256] = TABLE(TO_DUAL);
unsigned char Tal1tab[256] = TABLE(TO_CONVENTIONAL);
