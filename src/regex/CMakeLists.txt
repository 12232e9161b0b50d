# Regular expressions: parsing, prefilters, and the engines that confirm.
