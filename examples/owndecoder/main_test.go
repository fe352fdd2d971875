package main

func Example() {
	main()
	// Output:
	// {Codeword:[1 1 1 1 1 1] Message:[1 0] Distance:3 Punctures:2}
}
