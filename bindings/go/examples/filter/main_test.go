package main

func Example() {
	main()
	// Output:
	// keep: Lunch?
	// drop: Hello
	// spam: [spam] FREE money
	// error: context deadline exceeded
}
