// SPDX-License-Identifier: GPL-2.0
/* map-write FILE DEVICE: copy a file to the start of a device through a shared mapping. */
#include <fcntl.h>
#include <sys/mman.h>

#include "load.h"

int main(int argc, char **argv)
{
	struct file_data file;
	void *mapping;

	if (argc != 3)
		errx(2, "usage: map-write FILE DEVICE");

	file = load_file(argv[1]);
	mapping = mmap(NULL, file.size, PROT_WRITE, MAP_SHARED, open(argv[2], O_RDWR), 0);
	if (mapping == MAP_FAILED)
		err(EXIT_FAILURE, "%s", argv[2]);

	memcpy(mapping, file.data, file.size);
	free(file.data);
	return EXIT_SUCCESS;
}
