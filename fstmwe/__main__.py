from fstmwe.cli import main

main()
