package main

func Example() {
	main()
	// Output:
	// word     [1 4 1 4 2 1 3 5 6 2]
	// codeword [9 4 15 4 1 2 3 0 6 0] after 6 punctures
}
