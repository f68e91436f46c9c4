from yardspec.cli.app import main

main()
