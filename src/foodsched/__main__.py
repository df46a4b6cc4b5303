from foodsched.cli import main

main()
