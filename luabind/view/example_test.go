package view_test

import (
	"fmt"
	"log"
	"net/http"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/luabind/view"
)

func ExampleHandler() {
	g, err := grid.New(2, 3, []int64{1, 2, 3, 4, 5, 6})
	if err != nil {
		log.Fatal(err)
	}
	page, err := view.New(view.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer page.Close()
	if err := page.Show(view.Subject{Name: "plots", Map: g, Options: []string{"parts = 3"}}); err != nil {
		log.Fatal(err)
	}
	http.Handle("/what-if/", http.StripPrefix("/what-if", page))
	fmt.Println("http://127.0.0.1:8080/what-if" + page.Path())
	log.Print(http.ListenAndServe("127.0.0.1:8080", nil))
}
