def counter():
    count = 0
    def tick():
        nonlocal count
        count = count + 1
        return count
    return tick

def is_palindrome(word):
    i, j = 0, len(word) - 1
    while i < j and word[i] == word[j]:
        i, j = i + 1, j - 1
    return i >= j

def tally(lines):
    counts = {}
    vowels = 0
    for line in lines:
        for word in line.split(" "):
            counts[word] = counts.get(word, 0) + 1
            for letter in word:
                if letter in "aeiou": vowels += 1
    return [counts, vowels]

tick = counter()
parts = ["ta", "pe", "de", "ck", "at", "ep", "o"]
lines = []
for i in range(60000):
    words = [parts[tick() % 7] + parts[(i + j) // 3 % 7] + parts[i * j % 5] for j in range(8)]
    lines.append(" ".join(words) + f" n{i % 100}")
counts, vowels = tally(lines)
found = 0
for line in lines:
    for word in line.split(" "):
        if is_palindrome(word) and not word.startswith("n"): found += 1
print(len(counts), vowels, found, sorted(counts.keys(), key=lambda word: -counts[word])[0])
