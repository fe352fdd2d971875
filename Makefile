generate:
	go -C tools/avogen run . -out kernels_amd64.s -stubs kernels_amd64.go -pkg asm
